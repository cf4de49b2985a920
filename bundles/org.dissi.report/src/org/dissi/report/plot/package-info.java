/** Plots of results, laid out once for any toolkit that offers a {@link Canvas}. */
package org.dissi.report.plot;
