/** Writes reports, evidence and SDP files where the user wants them. */
package org.dissi.ui.export;
