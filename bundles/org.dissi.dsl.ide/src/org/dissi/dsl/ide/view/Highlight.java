package org.dissi.dsl.ide.view;

import org.dissi.dsl.problem.Span;

/** A stretch of text that has a colour of its own. */
public record Highlight(Span span, Style style) {
  /** What the text is. */
  public enum Style {
    KEYWORD,
    /** A built-in function or supply, or a method's name. */
    FUNCTION,
    /** The name that a system, member or claim is given. */
    DECLARATION,
    NUMBER,
    STRING,
    COMMENT
  }
}
