package org.dissi.dsl.ide.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dissi.dsl.ide.edit.Layout;
import org.dissi.dsl.ide.view.Kind;
import org.dissi.dsl.problem.Span;

/** Collects the proposals that fit what has been typed. */
final class Proposals {
  private static final Pattern FIELD = Pattern.compile("«(.*?)»");

  private final Span replaced;
  private final String prefix;
  private final String nextLine;
  private final List<Completion> all = new ArrayList<>();

  Proposals(String text, Span replaced, String prefix) {
    this.replaced = replaced;
    this.prefix = prefix.toLowerCase(Locale.ROOT);
    nextLine = Layout.nextLine(text, replaced.offset());
  }

  void add(String label, Kind kind, String detail) {
    add(label, kind, detail, label, List.of());
  }

  void add(String label, Kind kind, String detail, String text, List<Span> fields) {
    if (label.toLowerCase(Locale.ROOT).startsWith(prefix)) {
      all.add(new Completion(label, kind, detail, replaced, text, fields));
    }
  }

  /** A template has its fields between « and ». */
  void template(String label, Kind kind, String detail, String template) {
    Matcher matcher = FIELD.matcher(template.replace("\n", nextLine));
    StringBuilder text = new StringBuilder();
    List<Span> fields = new ArrayList<>();
    while (matcher.find()) {
      matcher.appendReplacement(text, "$1");
      fields.add(Span.between(text.length() - matcher.group(1).length(), text.length()));
    }
    add(label, kind, detail, matcher.appendTail(text).toString(), List.copyOf(fields));
  }

  List<Completion> list() {
    return all.stream().distinct().toList();
  }
}
