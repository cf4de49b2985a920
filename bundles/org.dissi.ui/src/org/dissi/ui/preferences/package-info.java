/** The user's settings. */
package org.dissi.ui.preferences;
