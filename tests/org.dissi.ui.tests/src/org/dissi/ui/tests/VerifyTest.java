package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dissi.ui.Icon;
import org.dissi.ui.Ui;
import org.dissi.ui.commands.VerifyHandler;
import org.dissi.ui.preferences.DissiPreferencePage;
import org.dissi.ui.results.ClaimState;
import org.dissi.ui.results.ResultMarkers;
import org.dissi.ui.services.DissiUi;
import org.dissi.ui.workspace.Projects;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.junit.jupiter.api.Test;

class VerifyTest extends WorkbenchCase {
  private static final String STOP = "org.dissi.ui.stop";

  @Test
  void marksEachVerifyLineWithItsResult() throws Exception {
    open(PLANT.replace("l2gain(9)", "l2gain(1)"));
    run(VerifyHandler.FILE);

    List<IMarker> markers = markers(ResultMarkers.TYPE);
    assertEquals(List.of("proved", "refuted"), markedVerdicts());
    assertEquals(
        List.of(9, 10), markers.stream().map(m -> m.getAttribute(IMarker.LINE_NUMBER, 0)).toList());
    assertEquals(
        List.of(IMarker.SEVERITY_INFO, IMarker.SEVERITY_ERROR),
        markers.stream().map(m -> m.getAttribute(IMarker.SEVERITY, -1)).toList());
    assertEquals(
        List.of(Icon.PROVED, Icon.REFUTED), claims().stream().map(ClaimState::icon).toList());
    String message = messages(ResultMarkers.TYPE).get(0);
    assertTrue(
        message.matches("proved: ℓ2-gain from u to x ≤ 2\\.\\d+ on box, .* 59 samples.*"), message);
  }

  @Test
  void showsTheResultAndItsPlotsInTheView() throws Exception {
    open(PLANT);
    run(VerifyHandler.FILE);

    String message = messages(ResultMarkers.TYPE).get(0);
    assertTrue(
        widgets(Ui.shell(), StyledText.class).stream()
            .map(StyledText::getText)
            .anyMatch(text -> text.startsWith(message) && text.contains("Storage function")));
    await(
        "the plots",
        () ->
            widgets(Ui.shell(), CTabFolder.class).stream()
                .flatMap(tabs -> Stream.of(tabs.getItems()).map(CTabItem::getText))
                .toList()
                .containsAll(List.of("Frequency", "Fit", "Residuals", "Storage")));
  }

  @Test
  void theChosenPlotReturnsWithItsResult() throws Exception {
    open(PLANT);
    run(VerifyHandler.FILE);
    await("the plots", () -> fitTab().isPresent());
    CTabFolder tabs = fitTab().orElseThrow().getParent();
    tabs.setSelection(fitTab().orElseThrow());
    tabs.notifyListeners(SWT.Selection, new Event());

    replace("0.02", "0.03");
    await("the plots to go", () -> fitTab().isEmpty());
    replace("0.03", "0.02");
    await("the plots", () -> fitTab().isPresent());

    assertEquals("Fit", tabs.getSelection().getText());
  }

  private static Optional<CTabItem> fitTab() {
    return widgets(Ui.shell(), CTabFolder.class).stream()
        .flatMap(tabs -> Stream.of(tabs.getItems()))
        .filter(tab -> tab.getText().equals("Fit"))
        .findFirst();
  }

  @Test
  void verifiesOnlyTheClaimAtTheCursor() throws Exception {
    open(PLANT);
    putCursorBefore("l2gain(9)");
    run(VerifyHandler.CLAIM);

    assertEquals(List.of("not verified", "proved"), verdicts());
  }

  @Test
  void verifiesEveryFileOfTheProject() throws Exception {
    IFile other = Projects.fileAt(Files.writeString(folder.resolve("other.dissi"), PLANT));
    open(PLANT);
    run(VerifyHandler.PROJECT);

    assertEquals(
        List.of("proved", "proved"),
        DissiUi.results().claims(other).stream().map(ClaimState::verdict).toList());
  }

  @Test
  void theLinkAboveAClaimVerifiesItAndGainsTheResult() throws Exception {
    open(PLANT);
    links().get(1).getAction().accept(null);
    settle();

    assertEquals(
        List.of("Verify", "Verify", messages(ResultMarkers.TYPE).get(0)),
        links().stream().map(ICodeMining::getLabel).toList());
  }

  @Test
  void savingVerifiesOnlyIfThePreferenceSaysSo() throws Exception {
    open(PLANT);
    replace("0.02", "0.03");
    editor().doSave(new NullProgressMonitor());
    settle();
    assertEquals(List.of(), markedVerdicts());

    DissiUi.preferences().setValue(DissiPreferencePage.VERIFY_ON_SAVE, true);
    try {
      replace("0.03", "0.02");
      editor().doSave(new NullProgressMonitor());
      settle();
    } finally {
      DissiUi.preferences().setToDefault(DissiPreferencePage.VERIFY_ON_SAVE);
    }
    assertEquals(List.of("proved", "proved"), markedVerdicts());
  }

  @Test
  void stoppingKeepsTheBestBoundSoFarAndSkipsTheRest() throws Exception {
    open(PLANT);
    double soFar;
    try (Pause pause = new Pause(claim -> claim.verdict().equals("proved"))) {
      start(VerifyHandler.FILE);
      pause.await();
      soFar = bound(claims().get(0));
      assertEquals("Stop", links().get(0).getLabel());
      start(STOP);
    }
    settle();

    assertEquals(List.of("proved", "not verified"), verdicts());
    assertTrue(bound(claims().get(0)) <= soFar);
    assertTrue(claims().stream().allMatch(claim -> claim.activity() == null));
  }

  @Test
  void stoppingBeforeAnyResultKeepsTheEarlierOne() throws Exception {
    open(PLANT);
    run(VerifyHandler.FILE);
    List<String> before = messages(ResultMarkers.TYPE);
    try (Pause pause = new Pause(claim -> claim.activity() != null)) {
      start(VerifyHandler.FILE);
      pause.await();
      start(STOP);
    }
    settle();

    assertEquals(before, messages(ResultMarkers.TYPE));
  }

  @Test
  void theToolbarsStopIsEnabledWhileAClaimRunsAndStopsIt() throws Exception {
    open(PLANT);
    ToolItem stop =
        widgets(Ui.shell(), ToolBar.class).stream()
            .flatMap(bar -> Stream.of(bar.getItems()))
            .filter(item -> item.getText().equals("Stop"))
            .findFirst()
            .orElseThrow();
    await("Stop to be off", () -> !stop.isEnabled());

    try (Pause pause = new Pause(claim -> claim.activity() != null)) {
      start(VerifyHandler.FILE);
      pause.await();
      await("Stop to be on", stop::isEnabled);
      await("both jobs", () -> claims().get(1).activity() != null);
      stop.notifyListeners(SWT.Selection, new Event());
    }
    settle();

    assertEquals("not verified", verdicts().get(1));
    await("Stop to be off again", () -> !stop.isEnabled());
  }
}
