package org.dissi.dsl.ide;

import java.util.List;
import org.dissi.dsl.Span;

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
