package org.dissi.dsl.generator;

/** A piece of translation that can fail. */
interface Step<T> {
  T run() throws Invalid;
}
