package org.dissi.proof.file;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.algebra.RationalMatrix;
import org.dissi.algebra.RationalVector;
import org.dissi.algebra.Rationals;
import org.jspecify.annotations.Nullable;

/** Writes what {@link Node} reads: indented, but with each row of numbers on one line. */
final class JsonOutput {
  /** Writes one value. */
  interface Part<T> {
    void write(JsonOutput out, T value) throws IOException;
  }

  private final JsonWriter json;

  JsonOutput(Writer text) {
    json = new JsonWriter(text);
    json.setFormattingStyle(FormattingStyle.PRETTY);
  }

  JsonOutput name(String name) throws IOException {
    json.name(name);
    return this;
  }

  /** An object whose members the part writes, or null. */
  <T> void object(@Nullable T value, Part<T> members) throws IOException {
    if (value == null) {
      json.nullValue();
    } else {
      json.beginObject();
      members.write(this, value);
      json.endObject();
    }
  }

  <T> void objects(List<T> values, Part<T> members) throws IOException {
    list(values, (out, value) -> out.object(value, members));
  }

  <T> void list(List<T> values, Part<T> item) throws IOException {
    list(values, item, json.getFormattingStyle());
  }

  /** A list on one line. */
  <T> void row(List<T> values, Part<T> item) throws IOException {
    list(values, item, FormattingStyle.COMPACT);
  }

  private <T> void list(List<T> values, Part<T> item, FormattingStyle style) throws IOException {
    FormattingStyle outer = json.getFormattingStyle();
    json.beginArray().setFormattingStyle(style);
    for (T value : values) {
      item.write(this, value);
    }
    json.endArray().setFormattingStyle(outer);
  }

  void text(@Nullable String text) throws IOException {
    json.value(text);
  }

  void flag(boolean flag) throws IOException {
    json.value(flag);
  }

  void index(int index) throws IOException {
    json.value(index);
  }

  void number(@Nullable BigFraction number) throws IOException {
    json.value(number == null ? null : readable(Rationals.format(number)));
  }

  private static String readable(String number) throws IOException {
    if (number.length() > Rationals.MAX_DIGITS) {
      throw new IOException("a number has more than " + Rationals.MAX_DIGITS + " characters");
    }
    return number;
  }

  void numbers(List<BigFraction> numbers) throws IOException {
    row(numbers, JsonOutput::number);
  }

  void monomial(Monomial monomial) throws IOException {
    row(
        IntStream.range(0, monomial.span()).mapToObj(monomial::exponent).toList(),
        JsonOutput::index);
  }

  void polynomial(Polynomial polynomial) throws IOException {
    row(
        IntStream.range(0, polynomial.size()).boxed().toList(),
        (out, term) -> {
          json.beginArray();
          number(polynomial.coefficient(term));
          monomial(polynomial.monomial(term));
          json.endArray();
        });
  }

  void matrix(@Nullable RationalMatrix matrix) throws IOException {
    if (matrix == null) {
      json.nullValue();
    } else {
      list(IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList(), JsonOutput::numbers);
    }
  }

  void triangle(RationalMatrix symmetric) throws IOException {
    list(
        IntStream.range(0, symmetric.rows()).boxed().toList(),
        (out, i) -> numbers(symmetric.row(i).subList(0, i + 1)));
  }

  void column(@Nullable RationalVector column) throws IOException {
    object(
        column,
        (out, vector) -> {
          name("denominator").text(readable(vector.denominator().toString()));
          json.name("numerators").beginArray().setFormattingStyle(FormattingStyle.COMPACT);
          for (int i = 0; i < vector.size(); i++) {
            BigInteger entry = vector.numerator(i);
            boolean narrow = entry.bitLength() < Long.SIZE;
            json.value(narrow ? Long.toString(entry.longValue()) : readable(entry.toString()));
          }
          json.endArray().setFormattingStyle(FormattingStyle.PRETTY);
        });
  }
}
