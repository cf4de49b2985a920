package org.dissi.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real ./dissi, in a checkout whose Maven is a script that counts its runs. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo run >> builds
      echo '[ERROR] noise of the build'
      ! grep -q broken bundles/org.dissi.cli/src/Main.java || exit 1
      sleep 0.3
      home=bundles/org.dissi.cli/target/dissi
      mkdir -p $home
      printf '#!/bin/sh\\nprintf "<%%s>" "$@"; exit 3\\n' > $home/dissi
      chmod +x $home/dissi
      """;

  @TempDir Path folder;
  private Path root;
  private Path source;
  private Path link;

  @BeforeEach
  void layOutCheckout() throws IOException {
    root = folder.resolve("a checkout");
    source = Run.write(root.resolve("bundles/org.dissi.cli/src/Main.java"), "one");
    for (String name : List.of("pom.xml", ".mvn/maven.config", "releng/org.dissi.target/pom.xml")) {
      Run.write(root.resolve(name), "");
    }
    for (String name :
        List.of("dissi", "releng/build.sh", "bundles/org.dissi.cli/src/main/package/lib/java.sh")) {
      Files.createDirectories(root.resolve(name).getParent());
      Files.copy(Run.ROOT.resolve(name), root.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
    }
    assertTrue(Run.write(root.resolve("mvnw"), MAVEN).toFile().setExecutable(true));
    link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/dissi"));
  }

  @Test
  void buildsOnlyWhenItsSourcesHaveChanged() throws Exception {
    assertEquals("<verify><a *.dissi>", Run.finish(start("verify", "a *.dissi")).exits(3).out());
    Run.write(root.resolve("bundles/org.dissi.ui/src/View.java"), "no part of the command line");
    assertEquals("", Run.finish(start()).exits(3).err());
    assertEquals(1, builds());

    Run.write(source, "two");
    Run.finish(start()).exits(3);
    assertEquals(2, builds());
  }

  @Test
  void twoStartsAtOnceBuildOnce() throws Exception {
    Process first = start("a");
    Process second = start("b");
    assertEquals("<a>", Run.finish(first).out());
    assertEquals("<b>", Run.finish(second).out());
    assertEquals(1, builds());
  }

  @Test
  void theLockOfADeadProcessIsTakenOver() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Files.createSymbolicLink(
        Files.createDirectory(root.resolve(".built")).resolve("lock"), Path.of("" + dead.pid()));
    Run.finish(start()).exits(3);
  }

  @Test
  void aFailedBuildExitsFourAndRunsNoOlderBuild() throws Exception {
    Run.finish(start()).exits(3);
    Run.write(source, "broken");
    assertEquals(
        "",
        Run.finish(start()).exits(4).complains("noise of the build").complains("build.log").out());
  }

  private Process start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(link.toString()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(folder.toFile()).start();
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }
}
