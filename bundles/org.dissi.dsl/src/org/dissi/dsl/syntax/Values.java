package org.dissi.dsl.syntax;

import java.text.Normalizer;
import java.util.stream.Collectors;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.nodemodel.INode;
import org.jspecify.annotations.Nullable;

/** The values of names and strings in the model. */
public final class Values implements IValueConverterService {
  /** An accent means the same whether it is stored with its letter or after it. */
  public static String name(String typed) {
    return Normalizer.normalize(typed, Normalizer.Form.NFC);
  }

  /** A number with an ordinary minus sign in its power of ten. */
  public static String plainNumber(String typed) {
    return typed
        .chars()
        .mapToObj(c -> Lexemes.plain(Character.toString(c)))
        .collect(Collectors.joining());
  }

  @Override
  public @Nullable Object toValue(@Nullable String text, String rule, @Nullable INode node) {
    if (text == null) {
      return null;
    }
    if (rule.endsWith("STRING") && text.length() >= 2) {
      return text.substring(1, text.length() - 1);
    }
    return rule.endsWith("ID") ? name(text) : text;
  }

  @Override
  public String toString(Object value, String rule) {
    return rule.endsWith("STRING") ? "\"" + value + "\"" : value.toString();
  }
}
