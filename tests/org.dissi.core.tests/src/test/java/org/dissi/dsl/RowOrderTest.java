package org.dissi.dsl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Samples;
import org.dissi.data.DataFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** Which rows of a log a sample may join. In each log, x counts the steps. */
class RowOrderTest {
  private final Path folder;

  RowOrderTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private Specification trajectory(Path file, String clauses) {
    return Specification.parse(
        "system S { state x input u next x = 0 data r = trajectory \"%s\" { %s } }"
            .formatted(file.getFileName(), clauses),
        folder.resolve("s.dissi"));
  }

  /** Semicolons end the lines. */
  private Specification text(String rows, String clauses) throws IOException {
    return trajectory(
        Files.writeString(folder.resolve("log.csv"), rows.replace(';', '\n') + "\n"), clauses);
  }

  private Specification sheet(String rows, String clauses) throws IOException {
    return trajectory(
        DataFiles.workbook(folder, List.of(rows.replace(';', '\n').replace(',', '|'))), clauses);
  }

  private static DataSource source(Specification specification) {
    return specification.systems().get(0).dataSets().get(0);
  }

  /** Each sample as "x>successor". */
  private static String steps(Specification specification) throws SpecificationException {
    Samples samples = source(specification).samples();
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < samples.size(); i++) {
      text.add(
          Rationals.format(samples.current().get(0).get(i))
              + ">"
              + Rationals.format(samples.next().get(0).get(i)));
    }
    return text.toString();
  }

  private static String refusal(String code, Specification specification) {
    assertEquals(
        List.of(code),
        Specs.marks(specification).stream().map(mark -> mark.split(" ", 2)[0]).toList());
    return assertThrows(SpecificationException.class, source(specification)::samples)
        .diagnostics()
        .get(0)
        .message();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ",,", ";;", "# lost", "#3,0,3", "-----", "x,u,t", "x,u,t;m,V,s", "#FEJL,0,"})
  void aGapBreaksUnlessTimeShowsNoMissingStep(String gap) throws Exception {
    String log = "x,u,t;m,V,s;1,0,1;2,0,2;" + gap + ";4,0,%s;5,0,%s";
    for (String clauses : List.of("", "skip invalid")) {
      for (String rows : List.of(log.formatted(4, 5), log.formatted(3, 4).replace(",t", ",v"))) {
        assertEquals("1>2 4>5", steps(text(rows, clauses)));
        assertEquals("1>2 4>5", steps(sheet(rows, clauses)));
        assertEquals(List.of("skipped-rows at \"log.csv\""), Specs.marks(text(rows, clauses)));
      }
      assertEquals("1>2 2>4 4>5", steps(text(log.formatted(3, 4), clauses)));
      assertEquals("1>2 2>4 4>5", steps(sheet(log.formatted(3, 4), clauses)));
      assertEquals(List.of(), Specs.marks(text(log.formatted(3, 4), clauses)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"#N/D", "#N/B", "#Н/Д", "#¡DIV/0!", "#HIÁNYZIK", "#PUUTTUU!", "restart"})
  void anErrorInAnyLanguageIsAnInvalidCell(String error) throws Exception {
    String rows = "x,u;1,0;2,0;" + error + ",0;4,0;5,0";
    assertTrue(refusal("invalid-cell", text(rows, "")).contains("row 4"));
    assertEquals("1>2 4>5", steps(text(rows, "skip invalid")));
    assertEquals("1>2 4>5", steps(sheet(rows, "skip invalid")));
  }

  @Test
  void timeMendsASkippedRowOfText() throws Exception {
    assertEquals(
        "1>2 2>3 3>4", steps(text("k,x,u;1,1,0;2,2,0;paused;3,3,0;4,4,0", "skip invalid")));
  }

  @Test
  void timeThatIsTooCoarseOrTooShortShowsNothing() throws Exception {
    assertEquals(
        "1>2 2>3 3>4 4>5 5>6 8>9",
        steps(text("t,x,u;1,1,0;2,2,0;2,3,0;3,4,0;4,5,0;5,6,0;,,;6,8,0;7,9,0", "")));
    refusal("no-samples", text("t,x,u;1,1,0;,,;3,3,0", ""));
    assertEquals(
        "1>2 26>27",
        steps(
            text(
                "Date,Time,x,u;1.3.2026,10:00,1,0;1.3.2026,11:00,2,0;;2.3.2026,12:00,26,0;2.3.2026,13:00,27,0",
                "")));
  }

  @Test
  void doubleSpacingIsNoGap() throws Exception {
    for (String spacer : List.of(";;", ";,;", "\r\r;", ";;;")) {
      String rows = "x,u;1,0;2,0;3,0;4,0".replace(";", spacer);
      assertEquals("1>2 2>3 3>4", steps(text(rows, "")));
      assertEquals("1>2 2>3 3>4", steps(sheet(rows, "")));
      String longer = rows + spacer + "," + spacer + "6,0" + spacer + "7,0";
      assertEquals("1>2 2>3 3>4 6>7", steps(text(longer, "")));
      assertEquals("1>2 2>3 3>4 6>7", steps(sheet(longer, "")));
    }
  }

  @Test
  void columnsThatChangePlacesAreRefused() throws Exception {
    assertTrue(
        refusal("unreadable-data", text("x,u;1,0;2,0;u,x;0,3;0,4", "skip invalid"))
            .contains("row 4"));
  }

  @Test
  void noSampleEverSkipsAStep() throws Exception {
    Random random = new Random(9);
    List<String> traces = List.of("", ",,", "# lost", "#N/D,0,", "t,x,u", "?,?,?", "timeout");
    for (int round = 0; round < 150; round++) {
      boolean timed = random.nextBoolean();
      boolean reversed = random.nextBoolean();
      List<String> lines = new ArrayList<>();
      StringJoiner expected = new StringJoiner(" ");
      boolean joined = false;
      for (int k = 0; k < 16; k++) {
        // The rows at both ends are sound, and show the usual step.
        int fate = k < 3 || k > 12 ? 0 : random.nextInt(5);
        if (fate >= 3) {
          lines.add(traces.get(random.nextInt(traces.size())));
          joined &= fate == 3 && timed;
        }
        if (fate != 4) {
          lines.add(k + "," + k + ",0");
          if (joined) {
            expected.add((k - 1) + ">" + k);
          }
          joined = true;
        }
      }
      if (reversed) {
        Collections.reverse(lines);
      }
      lines.add(0, "t,x,u");
      String end = List.of("\n", "\r\n", "\r", "\r\r\n").get(random.nextInt(4));
      String rows = String.join(end, lines).replace("t,x", timed ? "t,x" : "v,x");
      assertEquals(
          expected.toString(),
          steps(text(rows, reversed ? "skip invalid, reversed" : "skip invalid")),
          rows);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t [s]|0.2|0.1|0",
        "k|3|2|1",
        "t_abs|30.1|20|10",
        "Time|00:00:01|00:00:00|23:59:59",
        "Time|16:00|08:00|00:00",
        "Time|1:00 PM|12:30 PM|11:59 AM",
        "Time|01:00.0|00:59.5|00:59.0",
        "Time|10:00:01|10:00:00|10:00:00",
        "when|2026-03-01|2026-02-28|2026-02-27",
        "when|2026-10-25T02:10+01:00|2026-10-25T02:50+02:00|2026-10-25T02:30+02:00",
        "Datum|01.03.2026|28.02.2026|27.02.2026",
        "Date|2/1/26 0:00|1/31/26 23:00|1/31/26 22:00",
        "Date|01/02/2026|31/01/2026|30/01/2026",
        "Logged|01-Jan-2026 00:00:00|31-Dec-2025 12:00:00|31-Dec-2025",
        "Logged|Feb 1 2026|Jan 31 2026|Jan 30 2026"
      })
  void aNewestFirstLogNeedsItsClause(String column) throws Exception {
    String rows = "%s,x,u;%s,3,;%s,2,0;%s,1,0".formatted((Object[]) column.split("\\|", -1));
    assertTrue(refusal("ambiguous-data", text(rows, "")).contains("Add reversed"));
    assertTrue(refusal("ambiguous-data", sheet(rows, "")).contains("Add reversed"));
    assertEquals("1>2 2>3", steps(text(rows, "reversed")));
    assertArrayEquals(new int[] {4, 3}, source(text(rows, "reversed")).fileRows());
  }

  @Test
  void onlyTimeTellsTheOrder() throws Exception {
    refusal("ambiguous-data", text("index,time,x,u;0,3,3,0;1,2,2,0;2,1,1,0", ""));
    assertTrue(
        refusal("ambiguous-data", text("t,x,u;1,1,0;2,2,0;3,3,0", "reversed"))
            .contains("Remove reversed"));
    assertEquals("1>2 2>3", steps(text("index,x,u;0,3,0;1,2,0;2,1,0", "reversed")));
    for (String name : List.of("T", "Tout", "t [°C]", "time left")) {
      assertEquals("1>2 2>3", steps(text(name + ",x,u;3,1,0;2,2,0;1,3,0", "")));
    }
    assertEquals("100>90 90>81", steps(text("t,u;100,0;90,0;81,0", "x = column(\"t\")")));
  }

  @Test
  void aShortInputLacksTheNewestRow() throws Exception {
    Path file = folder.resolve("log.mat");
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("x", vector(3, 2, 1)).addArray("u", vector(20, 10)),
        file.toFile());
    Specification specification = trajectory(file, "reversed");
    assertEquals("1>2 2>3", steps(specification));
    assertArrayEquals(
        new double[] {10, 20}, source(specification).samples().current().get(1).toDoubles());
  }

  private static Matrix vector(double... values) {
    Matrix vector = Mat5.newMatrix(values.length, 1);
    for (int i = 0; i < values.length; i++) {
      vector.setDouble(i, values[i]);
    }
    return vector;
  }
}
