package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dissi.ui.Ui;
import org.dissi.ui.app.ExampleProject;
import org.dissi.ui.app.Manual;
import org.dissi.ui.app.NewFileHandler;
import org.dissi.ui.app.OpenRequests;
import org.dissi.ui.app.Perspective;
import org.dissi.ui.commands.VerifyHandler;
import org.dissi.ui.validation.Validation;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.MenuItem;
import org.junit.jupiter.api.Test;

class StartupTest extends WorkbenchCase {
  @Test
  void showsOnlyItsOwnMenus() {
    assertEquals(Perspective.ID, Ui.page().getPerspective().getId());
    assertEquals(
        List.of("&File", "&Edit", "&Dissi", "&Window", "&Help"),
        Stream.of(Ui.shell().getMenuBar().getItems()).map(MenuItem::getText).toList());
  }

  @Test
  void theFirstLaunchUnpacksValidExamples() throws Exception {
    await(
        "the examples",
        ResourcesPlugin.getWorkspace().getRoot().getProject(ExampleProject.NAME)::exists);
    run("org.dissi.ui.openExamples");

    assertEquals(ExampleProject.FIRST_FILE, file().getName());
    assertFalse(claims().isEmpty());
    assertEquals(List.of(), messages(Validation.MARKER));
  }

  @Test
  void aNewSpecificationVerifiesAndReplacesNoFile() throws Exception {
    String name = folder.resolve("plant").toString();
    assertEquals(specification(), NewFileHandler.create(name));
    open();
    run(VerifyHandler.FILE);

    assertEquals(List.of("proved"), verdicts());
    assertThrows(FileAlreadyExistsException.class, () -> NewFileHandler.create(name));
  }

  @Test
  void theManualsPagesLinkToEachOther() throws Exception {
    String start = Files.readString(Manual.unpack(folder));
    String page = Files.readString(folder.resolve("docs/workbench.html"));

    assertTrue(start.contains("href=\"docs/workbench.html\""), start);
    assertTrue(page.contains("href=\"../README.html\"") && page.contains("<table>"), page);
    assertTrue(page.contains("href=\"command-line.html#draft\""), page);
    assertTrue(Files.readString(folder.resolve("docs/command-line.html")).contains("id=\"draft\""));
    assertTrue(Files.size(folder.resolve("docs/images/workbench.png")) > 0);
  }

  @Test
  void opensAnotherLaunchsFileInPlace() throws Exception {
    Ui.page().closeAllEditors(false);
    Files.writeString(specification(), PLANT);
    new OpenRequests(Platform.getInstanceLocation()).post(specification().toString());
    await("the editor", () -> editor() != null && file().getName().equals("plant.dissi"));
    replace("0.02", "0.03");
    editor().doSave(new NullProgressMonitor());
    run(VerifyHandler.FILE);

    assertTrue(Files.readString(specification()).contains("0.03"));
    assertEquals(List.of("proved", "proved"), markedVerdicts());
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(
          List.of("plant.dissi", "run.csv"),
          files.map(file -> file.getFileName().toString()).sorted().toList());
    }
  }

  @Test
  void deletingAFoldersProjectLeavesItsFiles() throws Exception {
    open(PLANT);
    file().getProject().delete(true, true, null);

    assertEquals(PLANT, Files.readString(specification()));
  }

  @Test
  void keepsTheEncodingOfAFile() throws Exception {
    for (String encoding : List.of("UTF-8", "windows-1252", "UTF-16LE", "UTF-16BE")) {
      for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
        String text = "// 20 °C, ±1 µm\r\n" + PLANT.replace("\n", "\r\n");
        Charset charset = Charset.forName(encoding);
        Files.writeString(specification(), mark + text, charset);
        open();
        assertEquals(List.of(), messages(Validation.MARKER), encoding);
        replace("0.02", "0.03");
        editor().doSave(new NullProgressMonitor());

        assertArrayEquals(
            (mark + text.replace("0.02", "0.03")).getBytes(charset),
            Files.readAllBytes(specification()),
            encoding + mark.length());
        file().getProject().delete(true, null);
        Ui.page().closeAllEditors(false);
      }
    }
  }
}
