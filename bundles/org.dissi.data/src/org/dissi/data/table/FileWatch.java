package org.dissi.data.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Some files as they were at one moment, for those who poll them. A file may be missing. */
public final class FileWatch {
  private final List<Path> files;
  private final List<Optional<FileStamp>> seen;

  public FileWatch(List<Path> files) {
    this.files = List.copyOf(files);
    seen = stamps(files);
  }

  public boolean changed() {
    return !seen.equals(stamps(files));
  }

  private static List<Optional<FileStamp>> stamps(List<Path> files) {
    return files.stream().map(FileWatch::stamp).toList();
  }

  private static Optional<FileStamp> stamp(Path file) {
    try {
      return Optional.of(FileStamp.withContent(file));
    } catch (IOException missing) {
      return Optional.empty();
    }
  }
}
