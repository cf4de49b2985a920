/** Writes a first specification from a data file. */
package org.dissi.ui.wizard;
