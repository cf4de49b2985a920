package org.dissi.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import org.dissi.dsl.Specification;
import org.dissi.dsl.ide.EditorServices;

/** Validation and completion in a warm JVM, on a long file whose systems read a million samples. */
final class EditorRows {
  private static final int LINES = 300;
  private static final int SAMPLES = 1_000_000;
  private static final int REPEATS = 41;

  private final Path file;
  private final String text;
  private int edits;

  private EditorRows(Path file) {
    this.file = file;
    String systems = "";
    for (int index = 1; systems.lines().count() < LINES; index++) {
      systems += Simulation.system("Plant" + index, Simulation.dataFile(SAMPLES));
    }
    text = systems;
  }

  static void run(Path folder) throws IOException {
    EditorRows rows = new EditorRows(Simulation.write(folder, SAMPLES));
    print("Validation", rows::validate);
    print("Completion", rows::complete);
  }

  private static void print(String name, Timer.Work work) throws IOException {
    Timer.medianSeconds(REPEATS, work);
    Table.row(
        name + " in " + LINES + " lines, warm",
        Table.seconds(Timer.medianSeconds(REPEATS, work)),
        "",
        "",
        "");
  }

  /** Each call sees a new text, as after a key stroke. */
  private String edited() {
    return text + "// " + edits++ + "\n";
  }

  private void validate() throws IOException {
    Specification specification = Specification.parse(edited(), file);
    if (!specification.isValid()) {
      throw new IOException("the file is not valid: " + specification.diagnostics());
    }
  }

  private void complete() throws IOException {
    if (EditorServices.completions(edited(), file, text.lastIndexOf("sensor")).isEmpty()) {
      throw new IOException("nothing was proposed");
    }
  }
}
