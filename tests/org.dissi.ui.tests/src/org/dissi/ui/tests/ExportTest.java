package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import org.dissi.proof.file.EvidenceFiles;
import org.dissi.sdp.file.SdpaFormat;
import org.dissi.ui.Ui;
import org.dissi.ui.commands.VerifyHandler;
import org.dissi.ui.export.Export;
import org.dissi.ui.export.ExportEvidence;
import org.dissi.ui.export.ExportReport;
import org.dissi.ui.export.ExportSdp;
import org.dissi.ui.sweep.SweepDialog;
import org.dissi.ui.workspace.Sources;
import org.dissi.verify.result.Verdict;
import org.dissi.verify.sweep.Sweep;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;

class ExportTest extends WorkbenchCase {
  @Test
  void exportsTheCurrentResultsOnly() throws Exception {
    open(PLANT);
    run(VerifyHandler.FILE);
    replace("l2gain(9)", "l2gain(1)");
    settle();

    Export.Written evidence = write(new ExportEvidence());
    EvidenceFiles.read(folder.resolve("out/Plant.gain.certificate.json")).check();
    assertFalse(Files.exists(folder.resolve("out/Plant.loose.certificate.json")));
    assertEquals(
        List.of("Plant.loose has no current result; verify it first."), evidence.omissions());
    String report = Files.readString(write(new ExportReport()).files().get(0));
    assertTrue(report.contains("ℓ2-gain from u to x ≤ 2."));
    assertTrue(report.contains("Plant.loose has not been verified"));
    assertFalse(report.contains("ℓ2-gain from u to x ≤ 9"));
  }

  @Test
  void exportsAnSdpForEachClaim() throws Exception {
    open(PLANT);

    assertEquals(2, write(new ExportSdp()).files().size());
    SdpaFormat.read(folder.resolve("out/Plant.gain.dat-s"));
  }

  @Test
  void sweepsTheNumberOfSamples() throws Exception {
    open(PLANT);
    SweepDialog dialog = new SweepDialog(Ui.shell(), Sources.read(file()), "Plant.gain");
    dialog.setBlockOnOpen(false);
    dialog.open();
    widgets(dialog.getShell(), Text.class).get(0).setText("10, 59");
    dialog.getShell().getDefaultButton().notifyListeners(SWT.Selection, new Event());
    settle();
    dialog.close();

    List<Sweep.Point> points = dialog.points();
    assertEquals(List.of(10, 59), points.stream().map(point -> point.value().intValue()).toList());
    assertTrue(points.stream().allMatch(point -> point.verdict() == Verdict.PROVED));
  }

  private Export.Written write(Export export) throws Exception {
    return export.write(file(), folder.resolve("out"), new NullProgressMonitor());
  }
}
