/** Edits of a text: formatting and renaming. */
package org.dissi.dsl.ide.edit;
