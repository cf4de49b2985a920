package org.dissi.data.mat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/**
 * The objects of a MAT file of version 7, to which its variables only refer. The library's own
 * reader of them leaves references within tables unresolved, and prints to standard output.
 *
 * <p>They lie in a cell array: an index, an unused cell, the properties' values, and last the
 * defaults of each class. The index is made of 32-bit integers: a version, the number of names and
 * eight offsets. The names follow, and at the offsets the classes, the property lists of objects
 * that save themselves, the objects, and the property lists of the others. Everything counts from
 * 1, after a first entry of zeros.
 */
record ObjectStore(List<Instance> objects) {
  static final ObjectStore EMPTY = new ObjectStore(List.of());

  private static final int REFERENCE_MARK = 0xdd000000;
  private static final int NAMES_OFFSET = 40;
  private static final int CLASS_BYTES = 16;
  private static final int OBJECT_BYTES = 24;

  /** The kind of a property whose value lies in the cell array. */
  private static final int STORED = 1;

  /**
   * @param type the name of the class, with its package
   */
  record Instance(String type, Map<String, Array> properties) {}

  static ObjectStore of(Cell cells, ByteOrder order) {
    Matrix bytes = cells.getMatrix(0);
    ByteBuffer index = ByteBuffer.allocate(bytes.getNumElements()).order(order);
    for (int i = 0; i < index.capacity(); i++) {
      index.put(i, bytes.getByte(i));
    }
    int classes = index.getInt(8);
    int ownLists = index.getInt(12);
    int objects = index.getInt(16);
    int plainLists = index.getInt(20);
    String text =
        StandardCharsets.UTF_8.decode(index.slice(NAMES_OFFSET, classes - NAMES_OFFSET)).toString();
    List<String> names = List.of(("\0" + text).split("\0", -1));
    List<Map<String, Array>> own = lists(index, ownLists, objects, names, cells);
    List<Map<String, Array>> plain = lists(index, plainLists, index.getInt(24), names, cells);
    Cell defaults = cells.getCell(cells.getNumElements() - 1);
    List<Instance> found = new ArrayList<>();
    for (int at = objects + OBJECT_BYTES; at < plainLists; at += OBJECT_BYTES) {
      int type = classes + CLASS_BYTES * index.getInt(at);
      String space = names.get(index.getInt(type));
      String name = names.get(index.getInt(type + 4));
      int ownList = index.getInt(at + 12);
      Map<String, Array> properties = new HashMap<>(fields(defaults.get(index.getInt(at))));
      properties.putAll(ownList > 0 ? own.get(ownList) : plain.get(index.getInt(at + 16)));
      found.add(new Instance(space.isEmpty() ? name : space + "." + name, properties));
    }
    return new ObjectStore(found);
  }

  /** The fields of a single struct; none for anything else. */
  static Map<String, Array> fields(Array array) {
    Map<String, Array> fields = new HashMap<>();
    if (array instanceof Struct struct && struct.getNumElements() == 1) {
      struct.getFieldNames().forEach(name -> fields.put(name, struct.get(name)));
    }
    return fields;
  }

  /** Each list is a count, then a name, a kind and a value for each property, padded to 8 bytes. */
  private static List<Map<String, Array>> lists(
      ByteBuffer index, int from, int to, List<String> names, Cell cells) {
    List<Map<String, Array>> lists = new ArrayList<>(List.of(Map.of()));
    int at = from + 8;
    while (at < to) {
      Map<String, Array> properties = new HashMap<>();
      int count = index.getInt(at);
      at += 4;
      for (int i = 0; i < count; i++) {
        if (index.getInt(at + 4) == STORED) {
          properties.put(names.get(index.getInt(at)), cells.get(index.getInt(at + 8) + 2));
        }
        at += 12;
      }
      at += (at - from) % 8;
      lists.add(properties);
    }
    return lists;
  }

  /** A reference is a column: a mark, the number of dimensions, these, the objects and a class. */
  static boolean isReference(@Nullable Array array) {
    return array instanceof Matrix matrix
        && matrix.getType() == MatlabType.UInt32
        && matrix.getNumElements() >= 5
        && matrix.getInt(0) == REFERENCE_MARK;
  }

  /** Null unless the array refers to exactly one object. */
  @Nullable Instance find(@Nullable Array array) {
    if (array instanceof Matrix reference
        && isReference(array)
        && reference.getNumElements() == 6) {
      int number = reference.getInt(4);
      return number >= 1 && number <= objects.size() ? objects.get(number - 1) : null;
    }
    return null;
  }
}
