package org.dissi.cli;

/** The formats of a command that has no JUnit form. */
enum TextOrJson {
  TEXT,
  JSON
}
