package org.dissi.dsl.translation.expression;

/** A piece of translation that can fail. */
public interface Step<T> {
  T run() throws Invalid;
}
