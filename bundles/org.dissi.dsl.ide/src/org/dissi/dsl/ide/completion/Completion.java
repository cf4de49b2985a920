package org.dissi.dsl.ide.completion;

import java.util.List;
import org.dissi.dsl.ide.view.Kind;
import org.dissi.dsl.problem.Span;

/**
 * A proposal, which puts {@code text} in place of {@code replaced}.
 *
 * @param detail a few words, or a formula, to show beside the label
 * @param fields the parts of {@code text} that the user is to fill in, counted from its start
 */
public record Completion(
    String label, Kind kind, String detail, Span replaced, String text, List<Span> fields) {}
