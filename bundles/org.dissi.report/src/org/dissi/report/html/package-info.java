/** The self-contained HTML report. */
package org.dissi.report.html;
