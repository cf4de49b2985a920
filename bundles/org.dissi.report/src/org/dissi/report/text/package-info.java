/** Results for a person at a terminal. */
package org.dissi.report.text;
