/** Plots on the screen, with zoom and values under the pointer. */
package org.dissi.ui.plot;
