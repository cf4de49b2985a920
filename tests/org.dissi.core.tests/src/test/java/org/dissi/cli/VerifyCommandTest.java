package org.dissi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class VerifyCommandTest {
  @TempDir Path folder;
  private Path lag;

  @BeforeEach
  void writeSpecification() throws IOException {
    lag = Run.write(folder.resolve("lag é.dissi"), Run.LAG);
  }

  @Test
  void textShowsTheVerdictTheStorageAndTheAssumptions() {
    Run run = Run.of("verify", lag, "--only", "holds").exits(0);
    run.prints(lag + ":6: Lag.holds").prints("proved: ℓ2-gain from u to x ≤ 3").prints("x^2");
    run.prints("assumes").prints("storage degree 2");
    assertEquals("", run.err());
  }

  @Test
  void jsonHasEveryPromisedField() {
    Run run = Run.of("verify", lag, "--format", "json").exits(1);
    assertEquals(1, run.json().get("format").getAsInt());
    assertEquals(List.of("proved", "proved", "refuted"), run.column("results", "verdict"));
    assertEquals(List.of("5", "6", "7"), run.column("results", "line"));
    String fields =
        "file line system name verdict message method bound attained certificate witness seconds";
    for (JsonObject result : run.list("results")) {
      assertTrue(result.keySet().containsAll(List.of(fields.split(" "))), result.toString());
    }
    assertTrue(run.list("results").get(1).get("bound").isJsonNull());
  }

  @Test
  void theBoundIsAShortDecimalOnTheSafeSide() {
    JsonObject result =
        Run.of("verify", lag, "--only", "Lag.gain", "--format", "json")
            .exits(0)
            .list("results")
            .get(0);
    String bound = result.get("bound").getAsString();
    assertTrue(bound.matches("2(\\.00\\d{1,5})?"), bound);
    assertTrue(result.get("attained").getAsDouble() <= 2);
  }

  @Test
  void anInvalidFileGivesValidJsonAndLetsTheOthersRun() throws IOException {
    Path broken = Run.write(folder.resolve("broken.dissi"), Run.LAG.replace("0.5*x", "0.5*z"));
    Path missing = folder.resolve("missing.dissi");
    Run run =
        Run.of("verify", broken, missing, lag, "--only", "holds", "--format", "json").exits(2);
    assertEquals(List.of(lag.toString()), run.column("results", "file"));
    assertEquals(List.of(broken.toString(), missing.toString()), run.column("diagnostics", "file"));
    assertEquals(4, run.list("diagnostics").get(0).get("line").getAsInt());
    assertEquals(18, run.list("diagnostics").get(0).get("column").getAsInt());
  }

  @Test
  void nothingToVerifyIsNoSuccess() throws IOException {
    Path empty = Run.write(folder.resolve("empty.dissi"), "system S { state x  next x = x }");
    Run.of("verify", empty).exits(2).complains("no claim");
  }

  @Test
  void anUnknownNameListsTheClaims() {
    Run.of("verify", lag, "--only", "gian").exits(2).complains("Lag.gain, Lag.holds, Lag.fails");
  }

  @Test
  void junitCountsTheFailures() throws Exception {
    String xml = Run.of("verify", lag, "--format", "junit").exits(1).out();
    Document document =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)));
    assertEquals(3, document.getElementsByTagName("testcase").getLength());
    assertEquals(1, document.getElementsByTagName("failure").getLength());
  }

  @Test
  void aNewVerdictReplacesTheOldEvidence() throws IOException {
    Path out = folder.resolve("new/out");
    Run run = Run.of("verify", lag, "--only", "holds", "--out", out, "--format", "json").exits(0);
    assertEquals(List.of("Lag.holds.certificate.json", "report.html"), Run.namesIn(out));
    Run.of("recheck", run.column("results", "certificate").get(0))
        .exits(0)
        .prints("holds (certificate)");

    Run.write(lag, Run.LAG.replace("l2gain(3)", "l2gain(1.5)"));
    Run.of("verify", lag, "--only", "holds", "--out", out).exits(1);
    assertEquals(List.of("Lag.holds.witness.json", "report.html"), Run.namesIn(out));
    Run.of("recheck", out.resolve("Lag.holds.witness.json")).exits(0).prints("holds (witness)");
  }

  @Test
  void anEmptyRegionLeavesAContradiction() throws IOException {
    Run.write(
        lag,
        "system S { state x  next x = x  region r = { x >= 1, x <= 0 }  verify c { supply x  on r } }");
    Path out = folder.resolve("out");
    Run.of("verify", lag, "--out", out).exits(2).prints("inconsistent");
    Run.of("recheck", out.resolve("S.c.contradiction.json")).exits(0);
  }

  @Test
  void equalNamesInSeveralFilesDoNotClash() throws IOException {
    Path first = Run.write(folder.resolve("a/p.dissi"), Run.LAG);
    Path second = Run.write(folder.resolve("b/p.dissi"), Run.LAG);
    Path third = Run.write(folder.resolve("q.dissi"), Run.LAG.replace("Lag", "LAG"));
    Path out = folder.resolve("out");
    Run.of("verify", first, "--only", "holds", "--out", out).exits(0);
    Run.of("verify", first, second, third, first, "--only", "holds", "--out", out).exits(0);
    assertEquals(
        List.of(
            "p.Lag.holds-2.certificate.json",
            "p.Lag.holds.certificate.json",
            "q.LAG.holds.certificate.json",
            "report.html"),
        Run.namesIn(out));
  }

  @Test
  void aBadFolderIsRefusedBeforeAnyWork() {
    assertEquals("", Run.of("verify", lag, "--out", lag).exits(2).complains("not a folder").out());
  }

  @Test
  void aFileThatCannotBeWrittenDoesNotHideTheVerdict() throws IOException {
    Path out = folder.resolve("out");
    Files.createDirectories(out.resolve("Lag.holds.certificate.json"));
    Run.of("verify", lag, "--only", "holds", "--out", out)
        .exits(4)
        .prints("proved")
        .complains("cannot-write");
  }
}
