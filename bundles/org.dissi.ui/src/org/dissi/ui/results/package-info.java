/** The claims of each file and their results: in memory, on disk and as markers. */
package org.dissi.ui.results;
