package org.dissi.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The plants on which the automatic strategy is timed. */
enum Case {
  EXAMPLE2_AUTO("Example 2"),
  KNOWN50("known, 50 states"),
  PLANT30("30 states, 1,020 unknowns"),
  PLANT50("50 states, 2,750 unknowns"),
  BEAM("a lightly damped beam, 30 unknowns"),
  CHAIN20("a chain of 20 cubic states, 100 unknowns"),
  KNOWN30("known, 30 states"),
  KNOWN300("known, 300 states"),
  PLANT98("98 states, 9,996 unknowns");

  private final String description;

  Case(String description) {
    this.description = description;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String title() {
    return "`" + word() + "`: " + description;
  }

  String fileName() {
    return word() + ".dissi";
  }

  /** Writes the specification and its data, and returns the former. */
  Path simulate(Path folder, Path examples) throws IOException {
    Path file = Files.createDirectories(folder).resolve(fileName());
    Plants plants = new Plants(file);
    switch (this) {
      case EXAMPLE2_AUTO -> plants.example2(examples);
      case KNOWN30 -> plants.known(30, 2);
      case KNOWN50 -> plants.known(50, 2);
      case KNOWN300 -> plants.known(300, 2);
      case PLANT30 -> plants.dense(30, 4);
      case PLANT50 -> plants.dense(50, 5);
      case PLANT98 -> plants.dense(98, 4);
      case BEAM -> plants.beam();
      case CHAIN20 -> plants.chain(20);
    }
    return file;
  }
}
