package org.dissi.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.dissi.data.table.DataException;
import org.dissi.data.table.FileStamp;
import org.dissi.data.table.Guard;
import org.dissi.data.table.ReadOptions;

/** Keeps what was read from a file while the file is unchanged and memory is plentiful. */
final class FileCache<T> {
  private static final int MAX_ENTRIES = 256;
  private static final long SETTLED = -1;

  private record Key(Path file, ReadOptions options) {}

  /**
   * @param checksum of a file so fresh that its stamp cannot be trusted yet, otherwise SETTLED
   */
  private record Entry<T>(FileStamp stamp, long checksum, SoftReference<T> value) {}

  private final Map<Key, Entry<T>> entries = new ConcurrentHashMap<>();
  private final boolean worthChecksum;

  /**
   * @param worthChecksum whether reading costs more than a pass over the whole file
   */
  FileCache(boolean worthChecksum) {
    this.worthChecksum = worthChecksum;
  }

  T get(Path file, ReadOptions options, Guard.Reading<T> reading)
      throws DataException, IOException {
    FileStamp stamp = FileStamp.of(file);
    boolean fresh = stamp.isFresh();
    if (fresh && !worthChecksum) {
      return reading.get();
    }
    Key key = new Key(file.toAbsolutePath(), options);
    Entry<T> old = entries.get(key);
    long checksum = fresh || (old != null && old.checksum != SETTLED) ? checksum(file) : SETTLED;
    T value =
        old != null && old.stamp.equals(stamp) && old.checksum == checksum ? old.value.get() : null;
    if (value == null) {
      entries.remove(key);
      value = reading.get();
      stamp.requireCurrent(file);
    }
    if (entries.size() >= MAX_ENTRIES) {
      entries.clear();
    }
    entries.put(key, new Entry<>(stamp, fresh ? checksum : SETTLED, new SoftReference<>(value)));
    return value;
  }

  private static long checksum(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file);
        CheckedInputStream checked = new CheckedInputStream(in, new CRC32C())) {
      checked.transferTo(OutputStream.nullOutputStream());
      return checked.getChecksum().getValue();
    }
  }
}
