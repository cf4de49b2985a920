package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.dissi.ui.Ui;
import org.dissi.ui.commands.VerifyHandler;
import org.dissi.ui.validation.Validation;
import org.dissi.ui.wizard.NewSpecificationWizard;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.IWizardPage;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WizardTest extends WorkbenchCase {
  private final NewSpecificationWizard wizard = new NewSpecificationWizard();
  private final WizardDialog dialog = new WizardDialog(Ui.shell(), wizard);

  @AfterEach
  void closeDialog() {
    dialog.close();
  }

  @Test
  void leadsFromALoggersFileToAProvedBound() throws Exception {
    String log = simulate(20, 1).replace("t,x,u", "Time (s),Oven temp (°C),Fan");
    choose(Files.writeString(folder.resolve("oven log.csv"), log));
    List<Button> inputs =
        widgets(page().getControl(), Button.class).stream()
            .filter(button -> button.getText().equals("Input"))
            .toList();
    inputs.get(2).setSelection(true);
    inputs.get(2).notifyListeners(SWT.Selection, new Event());
    finish();

    String text = Files.readString(folder.resolve("oven log.dissi"));
    assertTrue(text.contains("state Oven_temp\n    input Fan\n"), text);
    assertTrue(text.matches("(?s).*column\\(\"Oven temp.*\"\\) - (19|20).*"), text);
    assertEquals(4, text.lines().filter(line -> line.contains("ASSUMPTION TO REVIEW")).count());
    assertEquals(List.of(), messages(Validation.MARKER));
    run(VerifyHandler.FILE);
    assertTrue(claims().get(0).message().startsWith("proved: ℓ2-gain ≤ 2."), claims().toString());
  }

  @Test
  void proposesQuadraticTermsWhereTheyExplainTheData() throws Exception {
    Random random = new Random(1);
    StringBuilder pairs = new StringBuilder("x,u,x_next\n");
    for (int row = 0; row < 60; row++) {
      double x = random.nextDouble(-1, 1);
      double u = random.nextDouble(-1, 1);
      double next = 0.3 * x + 0.2 * x * x + u + random.nextDouble(-0.01, 0.01);
      pairs.append(x).append(',').append(u).append(',').append(next).append('\n');
    }
    choose(Files.writeString(folder.resolve("pairs.csv"), pairs));
    finish();

    String text = document().get();
    assertTrue(text.contains("monomials([x, u], 1..2)") && text.contains("= samples"), text);
    assertFalse(text.contains("offsets"), text);
  }

  @Test
  void boundsTheEnergyOfNoiseWithAnOutlier() throws Exception {
    String log = simulate(0, 1) + "60,3,0\n";
    choose(Files.writeString(folder.resolve("log.csv"), log));
    finish();
    run(VerifyHandler.FILE);

    assertTrue(document().get().contains("= energy("), document().get());
    assertEquals(List.of("proved"), verdicts());
  }

  @Test
  void proposesAClaimForAPlantWithoutInput() throws Exception {
    String decay = "x\n1\n-0.501\n0.25\n-0.126\n0.062\n-0.03\n0.016\n";
    choose(Files.writeString(folder.resolve("decay.csv"), decay));
    finish();
    run(VerifyHandler.FILE);

    assertEquals(List.of("proved"), verdicts());
  }

  @Test
  void keepsItsOwnNamesApartFromTheColumns() throws Exception {
    choose(Files.writeString(folder.resolve("log.csv"), simulate(0, 1).replace("t,x,u", "t,z,u")));
    finish();
    run(VerifyHandler.FILE);

    assertEquals(List.of("proved"), verdicts());
  }

  @Test
  void neverOverwritesAFile() throws Exception {
    Path existing = Files.writeString(folder.resolve("run.dissi"), "// Mine.");
    choose(folder.resolve("run.csv"));
    dialog.showPage(page().getNextPage());
    assertEquals(folder.resolve("run-2.dissi").toString(), path().getText());
    path().setText(existing.toString());

    assertEquals("run.dissi exists already; choose another name.", page().getErrorMessage());
    assertFalse(wizard.canFinish());
  }

  @Test
  void namesABadCell() throws Exception {
    choose(Files.writeString(folder.resolve("log.csv"), simulate(0, 1) + "60,broken,0\n61,0,0\n"));
    dialog.showPage(page().getNextPage());
    await("the error", () -> page().getErrorMessage() != null);

    assertTrue(page().getErrorMessage().contains("row 62"), page().getErrorMessage());
    assertFalse(wizard.canFinish());
  }

  private void choose(Path data) throws Exception {
    wizard.init(PlatformUI.getWorkbench(), StructuredSelection.EMPTY);
    dialog.setBlockOnOpen(false);
    dialog.open();
    path().setText(data.toString());
    await("the preview", page()::isPageComplete);
  }

  private void finish() throws Exception {
    dialog.showPage(page().getNextPage());
    await("the proposal", () -> wizard.canFinish() || page().getErrorMessage() != null);
    assertTrue(wizard.canFinish(), page().getErrorMessage());
    assertTrue(wizard.performFinish());
    dialog.close();
    settle();
  }

  private IWizardPage page() {
    return dialog.getCurrentPage();
  }

  private Text path() {
    return widgets(page().getControl(), Text.class).get(0);
  }
}
