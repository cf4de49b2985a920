/** The seal that the checker puts on evidence. */
package org.dissi.proof.checked;
