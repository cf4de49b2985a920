package org.dissi.dsl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dissi.algebra.RationalVector;
import org.dissi.algebra.Rationals;
import org.dissi.claim.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappingTest {
  private final Path folder;

  MappingTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private Specification data(String rows, String variables, String member) throws IOException {
    Files.writeString(folder.resolve("log.csv"), rows.replace(' ', '\n') + "\n");
    String next =
        Arrays.stream(variables.split(", "))
            .map(state -> " next " + state + " = 0")
            .collect(Collectors.joining());
    return Specification.parse(
        "system S { state " + variables + " input u" + next + " data r = " + member + " }",
        folder.resolve("s.dissi"));
  }

  private static DataSource source(Specification specification) {
    return specification.systems().get(0).dataSets().get(0);
  }

  /** Each sample as "states inputs > successors". */
  private static List<String> samples(Specification specification) throws SpecificationException {
    Samples samples = source(specification).samples();
    return IntStream.range(0, samples.size())
        .mapToObj(i -> row(samples.current(), i) + " > " + row(samples.next(), i))
        .toList();
  }

  private static String row(List<RationalVector> columns, int row) {
    return columns.stream()
        .map(column -> Rationals.format(column.get(row)))
        .collect(Collectors.joining(" "));
  }

  @Test
  void aTrajectoryJoinsEachRowToTheNext() throws Exception {
    Specification specification =
        data(
            "u,Level 1,4.2 2,4.4 ,4.7",
            "x",
            "trajectory \"log.csv\" { x = 10*(column(\"level\") - 4.1), u = column(1)^2/3 }");
    assertEquals(List.of(), Specs.marks(specification));
    assertEquals(List.of("1 1/3 > 3", "3 4/3 > 6"), samples(specification));
    assertArrayEquals(new int[] {2, 3}, source(specification).fileRows());
  }

  @Test
  void laggedSignalsServeAsStates() throws Exception {
    Specification specification =
        data(
            "y,u 1,10 2,20 3,30 4,40 5,50",
            "y, y1, u2",
            "trajectory \"log.csv\" { y1 = previous(y), u2 = previous(previous(column(\"u\"))) - previous(y1, 1) }");
    assertEquals(List.of("3 2 9 30 > 4 3 18", "4 3 18 40 > 5 4 27"), samples(specification));
    assertArrayEquals(new int[] {4, 5}, source(specification).fileRows());
  }

  @Test
  void samplesTakeTheirSuccessorFromTheSameRow() throws Exception {
    String rows = "x,u,x_next,then 1,2,3,4 5,6,7,8";
    assertEquals(List.of("1 2 > 3", "5 6 > 7"), samples(data(rows, "x", "samples \"log.csv\"")));
    assertEquals(
        List.of("0 2 > 3", "4 6 > 7"),
        samples(
            data(
                rows,
                "x",
                "samples \"log.csv\" { x = column(1) - 1, next x = column(\"then\") - 1 }")));
    assertEquals(
        List.of("mapping at x = column(1) - 1"),
        Specs.marks(data(rows, "x", "samples \"log.csv\" { x = column(1) - 1 }")));
  }

  @Test
  void aBadCellIsAnErrorOnlyOnceTheDataAreRead() throws Exception {
    Specification specification =
        data("x,u,note 1,1,a 2,NaN,b 3,1,c", "x", "trajectory \"log.csv\"");
    assertTrue(specification.isValid());
    assertEquals(List.of("invalid-cell at \"log.csv\""), Specs.marks(specification));
    String message =
        assertThrows(SpecificationException.class, source(specification)::samples)
            .diagnostics()
            .get(0)
            .message();
    assertTrue(message.startsWith("log.csv, row 3, column \"u\""), message);
  }

  @Test
  void noSampleJoinsAcrossASkippedRow() throws Exception {
    String rows = "x,u 1,0 2,0 3,0 4,? 5,0 6,0 ,0 8,0 9,0 10,0 11,0";
    Specification plain = data(rows, "x", "trajectory \"log.csv\" { skip invalid }");
    assertEquals(
        List.of("1 0 > 2", "2 0 > 3", "5 0 > 6", "8 0 > 9", "9 0 > 10", "10 0 > 11"),
        samples(plain));
    assertEquals(List.of("skipped-rows at \"log.csv\""), Specs.marks(plain));
    assertEquals(
        List.of("10 8 0 > 11 9"),
        samples(
            data(rows, "x, old", "trajectory \"log.csv\" { old = previous(x, 2), skip invalid }")));
  }

  @Test
  void aJumpInTimeIsAWarningForATrajectoryOnly() throws Exception {
    String rows = "time,x,u,x_next 0,1,0,0 1,1,0,0 2,1,0,0 3,1,0,0 9,1,0,0 10,1,0,0 11,1,0,0";
    assertEquals(
        List.of("time-jump at \"log.csv\""),
        Specs.marks(data(rows, "x", "trajectory \"log.csv\"")));
    assertEquals(List.of(), Specs.marks(data(rows, "x", "samples \"log.csv\"")));
  }

  @Test
  void optionsReachTheReader() throws Exception {
    Specification specification =
        data(
            "title a;b x;u 1,5;2 2,5;3",
            "x",
            "trajectory \".\\log.csv\" { header 3, delimiter \";\", decimal \",\", encoding \"utf-8\", }");
    assertEquals(List.of("1.5 2 > 2.5"), samples(specification));
    assertEquals(
        List.of("1 2 > 3"),
        samples(
            data(
                "1\t2 3\t4",
                "x",
                "trajectory \"log.csv\" { header 0, delimiter \"\\t\", x = column(1), u = column(2) }")));
  }

  @Test
  void twoNamesNeverShareAColumnByChance() throws Exception {
    assertEquals(
        List.of("missing-column at \"log.csv\""),
        Specs.marks(data("x,u 1,2 3,4", "x, X", "trajectory \"log.csv\"")));
    assertEquals(
        List.of("1 2 0 > 3 4"),
        samples(data("X,x,u 2,1,0 4,3,0", "x, X", "trajectory \"log.csv\"")));
  }

  @Test
  void aMappingThatWouldTakeHoursIsRefused() throws Exception {
    assertEquals(
        List.of("limit at r"),
        Specs.marks(
            data(
                "x,u" + " 1,2".repeat(2000),
                "x",
                "trajectory \"log.csv\" { x = (column(1) + column(2) + 1)^40 }")));
  }

  @Test
  void oneRowIsNoTrajectory() throws Exception {
    assertEquals(
        List.of("no-samples at \"log.csv\""),
        Specs.marks(data("x,u 1,2", "x", "trajectory \"log.csv\"")));
  }

  @Test
  void aRangeCountsSamplesFromOne() throws Exception {
    Samples samples =
        Specs.claim(Specs.UNKNOWN + "verify v { supply 1 from run[2..20] with n }")
            .experiments()
            .get(0)
            .samples();
    assertEquals(List.of(2, 19), List.of(samples.first(), samples.size()));
    assertEquals("-0.616158816", Rationals.format(samples.point(0).get(0)));
  }
}
