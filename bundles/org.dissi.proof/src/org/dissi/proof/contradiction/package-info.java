/** The trusted check that no system explains the data. */
package org.dissi.proof.contradiction;
