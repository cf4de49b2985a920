/** The bound as a function of the number of samples or of the noise level. */
package org.dissi.ui.sweep;
