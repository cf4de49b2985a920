/** Files, as the workspace sees them. */
package org.dissi.ui.workspace;
