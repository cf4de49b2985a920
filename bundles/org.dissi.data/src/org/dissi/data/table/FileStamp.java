package org.dissi.data.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.dissi.data.table.DataException.Kind;

/**
 * What tells one version of a file from the next.
 *
 * @param changed Unix's status time, which moves even when a copy keeps the old time stamp
 */
public record FileStamp(long size, FileTime modified, FileTime changed, String identity) {
  /** The coarsest time stamps in use, FAT's, count in two seconds. */
  private static final Duration TICK = Duration.ofMillis(2500);

  public static FileStamp of(Path file) throws IOException {
    BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class);
    FileTime changed =
        file.getFileSystem().supportedFileAttributeViews().contains("unix")
            ? (FileTime) Files.getAttribute(file, "unix:ctime")
            : basic.lastModifiedTime();
    return new FileStamp(
        basic.size(), basic.lastModifiedTime(), changed, String.valueOf(basic.fileKey()));
  }

  /** Whether a further write might still leave the stamp as it is. */
  public boolean isFresh() {
    return changed.toInstant().plus(TICK).isAfter(Instant.now());
  }

  public void requireCurrent(Path file) throws DataException, IOException {
    if (!equals(of(file))) {
      throw new DataException(
          Kind.UNREADABLE, file, "the file changed while it was read; try again");
    }
  }
}
