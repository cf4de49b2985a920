/** Translates noise bounds. */
package org.dissi.dsl.translation.noise;
