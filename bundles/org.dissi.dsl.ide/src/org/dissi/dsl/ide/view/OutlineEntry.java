package org.dissi.dsl.ide.view;

import java.util.List;
import org.dissi.dsl.problem.Span;

/**
 * A system, or one of its members.
 *
 * @param selection its name
 */
public record OutlineEntry(
    String name,
    Kind kind,
    String detail,
    Span span,
    Span selection,
    List<OutlineEntry> children) {}
