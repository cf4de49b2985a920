/** The jobs that verify claims. */
package org.dissi.ui.run;
