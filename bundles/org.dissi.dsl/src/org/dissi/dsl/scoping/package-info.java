/** Which names can be seen from where. */
package org.dissi.dsl.scoping;
