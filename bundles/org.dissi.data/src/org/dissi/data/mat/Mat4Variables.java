package org.dissi.data.mat;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lists the variables of a MAT file of version 4: each is five integers, a name and its numbers.
 */
public final class Mat4Variables {
  private static final int HEADER_BYTES = 20;

  /** MATLAB allows 63; the rest is room for other writers. */
  private static final int MAX_NAME_BYTES = 256;

  /** By precision: double, single, int32, int16, uint16 and uint8. */
  private static final List<Integer> ELEMENT_BYTES = List.of(8, 4, 4, 2, 2, 1);

  /**
   * @param numeric neither text nor sparse
   */
  private record Header(
      ByteOrder order,
      int precision,
      boolean numeric,
      int rows,
      int columns,
      boolean complex,
      int nameBytes) {
    /** The type's decimal digits are the byte order, a zero, the precision and the kind. */
    static @Nullable Header of(ByteBuffer bytes) {
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        int type = bytes.order(order).getInt(0) - (order == ByteOrder.BIG_ENDIAN ? 1000 : 0);
        int rows = bytes.getInt(4);
        int columns = bytes.getInt(8);
        int imaginary = bytes.getInt(12);
        int name = bytes.getInt(16);
        boolean known = type >= 0 && type / 10 < ELEMENT_BYTES.size() && type % 10 <= 2;
        boolean sized = rows >= 0 && columns >= 0 && name > 0 && name <= MAX_NAME_BYTES;
        if (known && sized && (imaginary == 0 || imaginary == 1)) {
          return new Header(order, type / 10, type % 10 == 0, rows, columns, imaginary == 1, name);
        }
      }
      return null;
    }

    long dataBytes() {
      return Math.multiplyExact(
          (long) rows * columns, ELEMENT_BYTES.get(precision) * (complex ? 2 : 1));
    }
  }

  private Mat4Variables() {}

  /** The format has no signature, but text never starts with a valid header. */
  public static boolean recognises(byte[] start) {
    return start.length >= HEADER_BYTES && Header.of(ByteBuffer.wrap(start)) != null;
  }

  public static MatContents list(Path file) throws IOException {
    MatContents contents = new MatContents(file);
    try (FileChannel channel = FileChannel.open(file)) {
      long at = 0;
      while (at < channel.size()) {
        Header header = Header.of(read(channel, at, HEADER_BYTES));
        if (header == null) {
          throw new IOException("no variable starts at byte " + at);
        }
        byte[] letters = read(channel, at + HEADER_BYTES, header.nameBytes).array();
        String name = new String(letters, StandardCharsets.ISO_8859_1).trim();
        long data = at + HEADER_BYTES + header.nameBytes;
        if (header.dataBytes() > channel.size() - data) {
          throw new EOFException("a variable runs past the end");
        }
        if (header.numeric && !header.complex) {
          contents.add(
              name, new int[] {header.rows, header.columns}, () -> elements(file, header, data));
        } else {
          contents.addOther(name);
        }
        at = data + header.dataBytes();
      }
    }
    return contents;
  }

  private static IntFunction<String> elements(Path file, Header header, long at)
      throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer data = read(channel, at, Math.toIntExact(header.dataBytes())).order(header.order);
      return switch (header.precision) {
        case 0 -> i -> MatArray.text(data.getDouble(8 * i), false);
        case 1 -> i -> MatArray.text(data.getFloat(4 * i), true);
        case 2 -> i -> Integer.toString(data.getInt(4 * i));
        case 3 -> i -> Integer.toString(data.getShort(2 * i));
        case 4 -> i -> Integer.toString(Short.toUnsignedInt(data.getShort(2 * i)));
        default -> i -> Integer.toString(Byte.toUnsignedInt(data.get(i)));
      };
    }
  }

  private static ByteBuffer read(FileChannel channel, long at, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(count);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, at + bytes.position()) < 0) {
        throw new EOFException("a variable runs past the end");
      }
    }
    return bytes;
  }
}
