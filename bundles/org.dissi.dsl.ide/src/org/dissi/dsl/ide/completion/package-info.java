/** Proposals at the cursor. */
package org.dissi.dsl.ide.completion;
