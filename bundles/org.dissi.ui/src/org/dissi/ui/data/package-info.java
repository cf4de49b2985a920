/** Data files as tables and plots. */
package org.dissi.ui.data;
