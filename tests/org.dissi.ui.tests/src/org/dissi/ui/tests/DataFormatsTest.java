package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.dissi.dsl.Specification;
import org.junit.jupiter.api.Test;

/** The readers' libraries must find their own dependencies within the bundle, too. */
class DataFormatsTest {
  private static final Path FILES =
      Path.of("../org.dissi.core.tests/src/test/resources/org/dissi/data")
          .toAbsolutePath()
          .normalize();

  private static int samples(String data) throws Exception {
    String text = "system S { state x input u next x = 0 data r = trajectory " + data + " }";
    return Specification.parse(text, FILES.resolve("s.dissi"))
        .systems()
        .get(0)
        .dataSets()
        .get(0)
        .fileRows()
        .length;
  }

  @Test
  void everyLibraryLoads() throws Exception {
    assertEquals(119, samples("\"compressed-v7.3.mat\""));
    assertEquals(2, samples("\"tables-v7.mat\" { x = column(\"T.x\") }"));
    assertEquals(2, samples("\"iso-dates.xlsx\" { reversed }"));
  }
}
