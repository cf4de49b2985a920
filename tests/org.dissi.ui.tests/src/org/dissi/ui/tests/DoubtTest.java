package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import org.dissi.ui.Icon;
import org.dissi.ui.Ui;
import org.dissi.ui.commands.VerifyHandler;
import org.dissi.ui.results.ClaimState;
import org.dissi.ui.results.ResultMarkers;
import org.dissi.ui.services.DissiUi;
import org.dissi.verify.result.Standing;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.swt.custom.StyledText;
import org.junit.jupiter.api.Test;

class DoubtTest extends WorkbenchCase {
  private static final String FIRST_ORDER =
      """
      system Plant {
          state x
          input u
          next x = unknown([x, u])
          data run = trajectory "run.csv"
          noise n = gaussian(0.99)

          verify gain { minimize g  supply l2gain(g)  from run with n }
      }
      """;

  private void proveWithTooFewLags() throws Exception {
    Files.writeString(folder.resolve("run.csv"), simulateSecondOrder());
    open(FIRST_ORDER);
    run(VerifyHandler.FILE);
  }

  @Test
  void aDoubtedProofIsGreenNowhere() throws Exception {
    proveWithTooFewLags();

    ClaimState claim = claims().get(0);
    String doubt = Objects.requireNonNull(claim.outcome()).standing().doubts().get(0).message();
    assertTrue(claim.verdict().matches("proved with \\d doubts?"), claim.verdict());
    assertEquals(Icon.DOUBTED, claim.icon());
    assertEquals(
        IMarker.SEVERITY_WARNING,
        markers(ResultMarkers.TYPE).get(0).getAttribute(IMarker.SEVERITY, -1));
    assertTrue(messages(ResultMarkers.TYPE).get(0).contains(doubt));
    assertEquals(
        List.of("Verify", "Fix…", claim.message()),
        links().stream().map(ICodeMining::getLabel).toList());
    assertTrue(
        widgets(Ui.shell(), StyledText.class).stream()
            .map(StyledText::getText)
            .anyMatch(text -> text.startsWith(claim.verdict()) && text.contains(doubt)));
  }

  @Test
  void aDoubtSurvivesARestartAndItsFixRemovesIt() throws Exception {
    proveWithTooFewLags();
    Standing before = Objects.requireNonNull(claims().get(0).outcome()).standing();
    stopServices();
    DissiUi.start();
    open();
    assertEquals(
        before,
        Standing.of(Objects.requireNonNull(DissiUi.results().result(claims().get(0).id()))));

    fixesAt("verify gain")[0].apply(document());
    assertEquals(List.of(), claims().get(0).remedies());
    run(VerifyHandler.FILE);

    assertEquals(List.of("proved"), verdicts());
    assertEquals(5.15, bound(claims().get(0)), 0.15);
  }

  @Test
  void aRefutationThatNamesTheClauseOffersIt() throws Exception {
    Files.writeString(folder.resolve("run.csv"), simulate(20, 1));
    open(FIRST_ORDER.replace("[x, u]", "[x, u, 1]"));
    run(VerifyHandler.FILE);
    assertEquals(List.of("refuted"), verdicts());

    fixesAt("verify gain")[0].apply(document());
    run(VerifyHandler.FILE);

    assertTrue(document().get().contains("with n  incremental }"), document().get());
    assertEquals(2, bound(claims().get(0)), 0.1);
  }
}
