package org.dissi.ui.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The sizes and times of some files, to notice a change without reading them. */
record Stamps(List<Path> files, List<Map<String, Object>> attributes) {
  static Stamps of(List<Path> files) {
    return new Stamps(files, files.stream().map(Stamps::attributes).toList());
  }

  boolean changed() {
    return !equals(of(files));
  }

  private static Map<String, Object> attributes(Path file) {
    // The change time also betrays a copy that keeps the size and the modification time.
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    try {
      return Files.readAttributes(
          file, unix ? "unix:size,lastModifiedTime,ctime" : "size,lastModifiedTime,creationTime");
    } catch (IOException missing) {
      return Map.of();
    }
  }
}
