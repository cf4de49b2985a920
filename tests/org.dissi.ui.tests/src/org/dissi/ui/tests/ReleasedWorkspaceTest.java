package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.dissi.proof.file.EvidenceFiles;
import org.dissi.ui.Icon;
import org.dissi.ui.Ui;
import org.dissi.ui.commands.VerifyHandler;
import org.dissi.ui.export.Export;
import org.dissi.ui.export.ExportEvidence;
import org.dissi.ui.results.ResultMarkers;
import org.dissi.ui.services.DissiUi;
import org.dissi.ui.workspace.Editors;
import org.dissi.ui.workspace.Projects;
import org.dissi.verify.result.Standing;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.URIUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.FrameworkUtil;

/** Opens what the released workbench wrote; see {@code released/README.md}. */
class ReleasedWorkspaceTest extends WorkbenchCase {
  private static final String UNTESTED = "proved, not tested for doubts";
  private static final String STALE = "out of date, was " + UNTESTED;

  private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("plant");

  @BeforeEach
  void unpack() throws Exception {
    stopServices();
    Path released =
        Path.of(
            URIUtil.toURI(
                FileLocator.toFileURL(FrameworkUtil.getBundle(getClass()).getEntry("released"))));
    copy(released.resolve("files"), folder);
    copy(released.resolve("results/plant"), store("plant.dissi"));
    copy(released.resolve("results/gap"), store("gap.dissi"));
    writeLongFile(Files.readString(folder.resolve("run.csv")));
    Path home = project.getWorkspace().getRoot().getLocation().append("plant").toPath();
    Files.writeString(
        Files.createDirectories(home).resolve(".project"),
        Files.readString(released.resolve("project.xml"))
            .replace("FOLDER", folder.toRealPath().toString().replace('\\', '/')));
    Projects.open(project);
  }

  @AfterEach
  void removeTheProject() throws Exception {
    Ui.page().closeAllEditors(false);
    settle();
    project.delete(true, true, null);
  }

  @Test
  void everyResultIsCurrentAndItsEvidenceRechecks() throws Exception {
    begin("plant.dissi");

    assertEquals(verdictsWith(UNTESTED, UNTESTED), markedVerdicts());
    assertEquals(Icon.UNTESTED, claims().get(0).icon());
    assertEquals(
        List.of(Standing.UNTESTED),
        Objects.requireNonNull(DissiUi.results().result(claims().get(0).id())).doubts());
    assertTrue(messages(ResultMarkers.TYPE).get(0).endsWith("lies in [2.04, 2.05]"));
    Export.Written written =
        new ExportEvidence().write(file(), folder.resolve("out"), new NullProgressMonitor());
    assertEquals(
        List.of(
            "Model.gain.certificate.json",
            "Plant.gain.certificate.json",
            "Plant.gain.witness.json",
            "Plant.quiet.contradiction.json",
            "Plant.small.witness.json",
            "Plant.start.certificate.json",
            "Plant.summed.certificate.json"),
        written.files().stream().map(path -> path.getFileName().toString()).sorted().toList());
    for (Path evidence : written.files()) {
      EvidenceFiles.read(evidence).check();
    }
  }

  @Test
  void aNewResultLeavesTheOthersWhole() throws Exception {
    begin("plant.dissi");
    putCursorBefore("verify summed");
    run(VerifyHandler.CLAIM);
    stopServices();
    begin("plant.dissi");

    assertEquals(verdictsWith("proved", UNTESTED), markedVerdicts());
  }

  @Test
  void aLargeFileThatKeptItsSizeAndTimeIsFoundOut() throws Exception {
    writeLongFile(Files.readString(folder.resolve("run.csv")).replace('7', '8'));
    begin("plant.dissi");

    assertEquals(verdictsWith(UNTESTED, STALE), markedVerdicts());
  }

  @Test
  void aProofFromMisreadDataIsKeptButOutOfDate() throws Exception {
    begin("gap.dissi");

    assertEquals(List.of(STALE), markedVerdicts());
    assertNull(DissiUi.results().result(claims().get(0).id()));
    assertEquals(2, list(store("gap.dissi")).size());
  }

  /** The fifth claim reads the large file, and the sixth has no data to doubt. */
  private static List<String> verdictsWith(String second, String fifth) {
    return List.of(UNTESTED, second, "refuted", "inconsistent", fifth, "proved", "inconclusive");
  }

  private void begin(String name) throws Exception {
    DissiUi.start();
    Editors.open(project.getFile(name));
    settle();
  }

  private void writeLongFile(String start) throws IOException {
    StringBuilder rows = new StringBuilder(start);
    for (int t = 16; t < 70_000; t++) {
      rows.append(t).append(",0.0000,0.00\n");
    }
    Files.setLastModifiedTime(
        Files.writeString(folder.resolve("long.csv"), rows),
        FileTime.from(Instant.ofEpochSecond(1_700_000_000)));
  }

  private Path store(String name) throws IOException {
    byte[] path = folder.toRealPath().resolve(name).toString().getBytes(StandardCharsets.UTF_8);
    return Platform.getStateLocation(Platform.getBundle("org.dissi.ui"))
        .append("results/" + UUID.nameUUIDFromBytes(path))
        .toPath();
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    for (Path file : list(from)) {
      Files.copy(file, to.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
