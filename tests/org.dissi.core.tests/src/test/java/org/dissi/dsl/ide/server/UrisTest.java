package org.dissi.dsl.ide.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.dissi.dsl.Specs;
import org.dissi.dsl.translation.expression.SourceFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data are found beside the document's own file, and nowhere else. */
class UrisTest extends ServerCase {
  UrisTest(@TempDir Path temporary) throws Exception {
    super(temporary);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file://", "file:", "file://localhost", "FILE://LocalHost"})
  void anUnescapedFolderIsFound(String start) throws Exception {
    Path folder = Files.move(data.getParent(), data.getParent().resolveSibling("run[1] #2 50%"));
    document.setUri(start + folder.toUri().getPath() + "a.dissi");
    initialize("{}");
    open(TEXT);
    assertTrue(await(verify()).toString().contains("verdict=proved"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "untitled:Untitled-1",
        "git:/a.dissi?ref",
        "a.dissi",
        "file:a.dissi",
        "file://a.dissi",
        "file:///",
        "file:///a%00/b.dissi"
      })
  void aTextWithoutAFolderTakesOnlyFullPaths(String uri) throws Exception {
    document.setUri(uri);
    initialize("{}");
    Path fromHere = Path.of("").toAbsolutePath().relativize(Specs.EXAMPLES.resolve("example1.csv"));
    assertTrue(Files.exists(fromHere));
    open(TEXT.replace("run.csv", fromHere.toString()));
    assertTrue(awaitCodes("missing-file").get(0).getMessage().getLeft().contains("no folder"));
    assertEquals(-32803, errorCode(verify()));

    edit(TEXT.replace("run.csv", data.toString()));
    assertTrue(await(verify()).toString().contains("verdict=proved"));
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void anotherComputersFileIsNotTheLocalOneOfThatName() {
    assertEquals(SourceFiles.NO_FILE, Uris.file("file://elsewhere.invalid/tmp/a.dissi"));
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void anyNameIsFoundHoweverMuchOfItIsEscaped() {
    Random random = new Random(1);
    String alphabet = "a1 []{}#?+&=;@:|^`'\"<>\\~\n";
    for (int trial = 0; trial < 500; trial++) {
      StringBuilder name = new StringBuilder();
      StringBuilder written = new StringBuilder();
      for (int i = random.nextInt(8); i >= 0; i--) {
        char next = alphabet.charAt(random.nextInt(alphabet.length()));
        name.append(next);
        written.append(
            random.nextBoolean() ? String.valueOf(next) : "%%%02x".formatted((int) next));
      }
      assertEquals(
          Path.of("/d/" + name, "a.dissi"), Uris.file("file:///d/" + written + "/a.dissi"));
    }
    // As URIs, because a Path spells a name beyond ASCII only in some locales.
    assertEquals("/%C3%A9e%CC%81/a", Uris.file("file:///\u00e9e\u0301/a").toUri().getRawPath());
  }
}
