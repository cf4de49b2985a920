/** The results view. */
package org.dissi.ui.view;
