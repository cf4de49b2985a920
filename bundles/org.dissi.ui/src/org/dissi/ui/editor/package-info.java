/** The editor, which shows what the language's editor services compute. */
package org.dissi.ui.editor;
