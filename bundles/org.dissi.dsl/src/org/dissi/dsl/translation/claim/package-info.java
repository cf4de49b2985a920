/** Translates supply rates and verify blocks. */
package org.dissi.dsl.translation.claim;
