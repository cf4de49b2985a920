/** Translates controllers, and what a claim says of staying in a region. */
package org.dissi.dsl.translation.loop;
