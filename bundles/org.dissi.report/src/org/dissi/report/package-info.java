/** Results as text, JSON, JUnit XML, HTML and plots. */
package org.dissi.report;
