package org.dissi.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files that Dissi once wrote must go on passing. Never write these fixtures again: add to them.
 */
class StoredEvidenceTest {
  private static final Path FORMAT_1 = Path.of("src/test/resources/org/dissi/cli/format-1");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> stillHolds() throws IOException {
    List<String> names = Run.namesIn(FORMAT_1);
    assertFalse(names.isEmpty());
    return names.stream()
        .map(
            name ->
                DynamicTest.dynamicTest(
                    name,
                    () -> Run.of("recheck", FORMAT_1.resolve(name)).exits(0).prints("holds")));
  }

  @Test
  void alteredEvidenceIsRejectedAndCutEvidenceIsUnreadable() throws IOException {
    String text = Files.readString(FORMAT_1.resolve("Scalar.separate6.certificate.json"));
    JsonObject json = JsonParser.parseString(text).getAsJsonObject();
    assertTrue(json.has("value"));
    json.addProperty("value", "1");
    Run.of("recheck", Run.write(folder.resolve("altered.json"), json.toString()))
        .exits(1)
        .prints("rejected");
    Path cut = Run.write(folder.resolve("cut.json"), text.substring(0, text.length() / 2));
    Run.of("recheck", cut).exits(2).complains("cut.json");
  }
}
