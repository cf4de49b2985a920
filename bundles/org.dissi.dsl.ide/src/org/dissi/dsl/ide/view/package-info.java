/** What an editor shows of a text: colours, folds, the outline, hovers and occurrences. */
package org.dissi.dsl.ide.view;
