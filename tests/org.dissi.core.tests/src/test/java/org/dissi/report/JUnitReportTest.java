package org.dissi.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dissi.verify.result.Verdict;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class JUnitReportTest {
  @Test
  void onlyAProofPassesAndTextStaysText() throws Exception {
    List<Reported> results =
        Stream.of(Verdict.values())
            .map(
                v ->
                    new Reported(
                        Path.of("a&b.dissi"),
                        3,
                        Results.bare(Results.gain(), v, Results.HOSTILE + "\u0001"),
                        Map.of()))
            .toList();
    Element root =
        Results.parse(
            JUnitReport.of(results, List.of(new Problem(Path.of("c.dissi"), 2, "syntax", "<"))));
    assertEquals(
        List.of("5", "2", "2", "1.000"),
        Stream.of("tests", "failures", "errors", "time").map(root::getAttribute).toList());
    assertEquals(
        List.of(2, 5, 2, 2),
        Stream.of("testsuite", "testcase", "failure", "error")
            .map(tag -> root.getElementsByTagName(tag).getLength())
            .toList());
    assertEquals(
        Results.HOSTILE + "\ufffd",
        ((Element) root.getElementsByTagName("failure").item(0)).getAttribute("message"));
  }
}
