package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.dissi.ui.Icon;
import org.dissi.ui.Ui;
import org.dissi.ui.commands.VerifyHandler;
import org.dissi.ui.results.ResultMarkers;
import org.dissi.ui.services.DissiUi;
import org.dissi.verify.result.Result;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;

/** A stale "proved" never looks current. */
class FreshnessTest extends WorkbenchCase {
  private static final String STALE = "out of date, was proved";
  private static final List<String> PROVED = List.of("proved", "proved");
  private static final List<String> BOTH_STALE = List.of(STALE, STALE);

  @Test
  void anUnsavedEditOutdatesAtOnceAndItsUndoingRestores() throws Exception {
    prove();
    replace("0.02", "0.2");
    assertEquals(List.of("out of date", "out of date"), verdicts());
    settle();
    assertEquals(BOTH_STALE, markedVerdicts());
    assertEquals(Icon.STALE, claims().get(0).icon());

    replace("0.2", "0.02");
    settle();
    assertEquals(PROVED, markedVerdicts());
  }

  @Test
  void commentsAndOtherClaimsLeaveAResultCurrent() throws Exception {
    prove();
    replace("system", "// A comment.\nsystem");
    replace("l2gain(9)", "l2gain(1)");
    settle();

    assertEquals(List.of("proved", STALE), markedVerdicts());
    assertEquals(10, markers(ResultMarkers.TYPE).get(0).getAttribute(IMarker.LINE_NUMBER));
  }

  @Test
  void nothingIsCurrentInAFileWithErrors() throws Exception {
    prove();
    replace("state x", "state x $");
    settle();

    assertEquals(BOTH_STALE, markedVerdicts());
  }

  @Test
  void aChangedDataFileOutdates() throws Exception {
    prove();
    Files.writeString(folder.resolve("run.csv"), simulate(0, 2));
    await("the change to be seen", () -> !claims().get(0).current());
    settle();

    assertEquals(BOTH_STALE, markedVerdicts());
  }

  @Test
  void anEditByAnotherProgramOutdates() throws Exception {
    prove();
    Files.writeString(specification(), PLANT.replace("0.02", "0.2"));
    await("the editor to reload", () -> document().get().contains("0.2"));
    settle();

    assertEquals(BOTH_STALE, markedVerdicts());
  }

  @Test
  void anEditDuringTheRunOutdatesItsResults() throws Exception {
    open(PLANT);
    try (Pause pause = new Pause(claim -> claim.outcome() != null)) {
      start(VerifyHandler.FILE);
      pause.await();
      replace("0.02", "0.2");
    }
    settle();

    assertEquals(BOTH_STALE, markedVerdicts());
  }

  @Test
  void dataThatChangeDuringTheRunOutdateItsResult() throws Exception {
    open(PLANT);
    try (Pause pause = new Pause(claim -> claim.outcome() != null)) {
      start(VerifyHandler.FILE);
      pause.await();
      Files.writeString(folder.resolve("run.csv"), simulate(0, 2));
    }
    settle();

    assertEquals(List.of(STALE, "proved"), markedVerdicts());
  }

  @Test
  void aResultForUnsavedTextDoesNotHoldForTheSavedFile() throws Exception {
    open(PLANT);
    replace("0.02", "0.015");
    run(VerifyHandler.FILE);
    assertEquals(PROVED, markedVerdicts());
    Ui.page().closeAllEditors(false);
    open();

    assertEquals(BOTH_STALE, markedVerdicts());
  }

  @Test
  void resultsAndTheirEvidenceSurviveARestart() throws Exception {
    prove();
    List<String> messages = messages(ResultMarkers.TYPE);
    Result.Proof before = proof();
    restartAround(this::specification);

    assertEquals(messages, messages(ResultMarkers.TYPE));
    assertEquals(before.bound(), proof().bound());
    assertEquals(before.storage(), proof().storage());
  }

  @Test
  void anEditWhileTheWorkbenchWasClosedOutdates() throws Exception {
    prove();
    restartAround(() -> Files.writeString(specification(), PLANT.replace("0.02", "0.2")));

    assertEquals(BOTH_STALE, markedVerdicts());
  }

  @Test
  void dataThatChangedWhileTheWorkbenchWasClosedOutdate() throws Exception {
    prove();
    restartAround(() -> Files.writeString(folder.resolve("run.csv"), simulate(0, 2)));

    assertEquals(BOTH_STALE, markedVerdicts());
  }

  @Test
  void resultsInAnUnknownFormatAreNotShown() throws Exception {
    prove();
    Path state = Platform.getStateLocation(Platform.getBundle(Ui.ID)).toPath();
    restartAround(
        () -> {
          try (Stream<Path> files = Files.walk(state)) {
            for (Path index : files.filter(f -> f.endsWith("results.json")).toList()) {
              Files.writeString(
                  index, Files.readString(index).replace("\"format\":1", "\"format\":2"));
            }
          }
          return state;
        });

    assertEquals(List.of("not verified", "not verified"), verdicts());
  }

  private void prove() throws Exception {
    open(PLANT);
    run(VerifyHandler.FILE);
    assertEquals(PROVED, markedVerdicts());
  }

  private static Result.Proof proof() throws Exception {
    Result result = DissiUi.results().result(claims().get(0).id());
    assertNotNull(result);
    return Objects.requireNonNull(Objects.requireNonNull(result).proof());
  }

  /** Drops all that a restart drops: parts, services and markers. */
  private void restartAround(Callable<Path> meanwhile) throws Exception {
    IFile file = file();
    stopServices();
    file.deleteMarkers(null, true, IResource.DEPTH_ZERO);
    meanwhile.call();
    DissiUi.start();
    open();
  }
}
