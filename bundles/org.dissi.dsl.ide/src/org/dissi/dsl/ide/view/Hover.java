package org.dissi.dsl.ide.view;

import org.dissi.dsl.problem.Span;

/**
 * What to show for the text under the pointer. Both parts are plain text.
 *
 * @param code one line in the language, best shown in a fixed font
 * @param text lines that explain it; may be empty
 */
public record Hover(Span span, String code, String text) {}
