package org.dissi.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real ./dissi, in a checkout whose Maven is a script that counts its runs. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo "$@" >> builds
      echo '[ERROR] noise of the build'
      ! grep -q broken bundles/org.dissi.cli/src/Main.java || exit 1
      sleep 0.3
      home=bundles/org.dissi.cli/target/dissi
      mkdir -p $home
      printf '#!/bin/sh\\nprintf "<%%s>" "$@"; exit 3\\n' > $home/dissi
      chmod +x $home/dissi
      mkdir -p releng/org.dissi.repository/target/product
      cp -p $home/dissi releng/org.dissi.repository/target/product/dissi-workbench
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

  @ParameterizedTest
  @CsvSource({
    "Linux, amd64, linux, gtk, x86_64, .",
    "Linux, aarch64, linux, gtk, aarch64, .",
    "Darwin, x86_64, macosx, cocoa, x86_64, Eclipse.app/Contents/Eclipse",
    "Darwin, aarch64, macosx, cocoa, aarch64, Eclipse.app/Contents/Eclipse"
  })
  void buildsTheWorkbenchForItsJava(
      String system, String processor, String os, String ws, String arch, String home)
      throws Exception {
    ideOn(system, processor).exits(3);
    String maven = Files.readString(root.resolve("builds"));
    String wanted = "-Dhost.os=%s -Dhost.ws=%s -Dhost.arch=%s -Dhost.folder=%s ";
    assertTrue(maven.contains(wanted.formatted(os, ws, arch, home)), maven);
  }

  @ParameterizedTest
  @CsvSource({
    "Linux, riscv64, riscv64",
    "Linux, i386, i386",
    "FreeBSD, amd64, FreeBSD",
    "MINGW64_NT-10.0, amd64, archive"
  })
  void refusesAPlatformWithoutAWorkbench(String system, String processor, String named)
      throws Exception {
    ideOn(system, processor).exits(4).complains(named);
    assertFalse(Files.exists(root.resolve("builds")));
  }

  @Test
  void aJavaForAnotherProcessorGetsItsOwnWorkbench() throws Exception {
    for (String processor : List.of("x86_64", "aarch64", "x86_64")) {
      ideOn("Darwin", processor).exits(3);
    }
    assertEquals(2, builds());
  }

  private Run ideOn(String system, String processor) throws Exception {
    Path bin = folder.resolve("machine/bin");
    String java = "#!/bin/sh\necho openjdk 17.0.1\necho '    os.arch = " + processor + "' >&2\n";
    assertTrue(Run.write(bin.resolve("java"), java).toFile().setExecutable(true));
    String uname = "#!/bin/sh\necho " + system + "\n";
    assertTrue(Run.write(bin.resolve("uname"), uname).toFile().setExecutable(true));
    ProcessBuilder ide = new ProcessBuilder(link.toString(), "ide");
    ide.environment().remove("JAVA_HOME");
    ide.environment().put("PATH", bin + File.pathSeparator + System.getenv("PATH"));
    return Run.finish(ide.start());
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
