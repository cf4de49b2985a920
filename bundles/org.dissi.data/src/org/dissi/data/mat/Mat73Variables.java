package org.dissi.data.mat;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dissi.data.cell.DataLimits;

/** Lists the variables of a MAT file of version 7.3, which is HDF5. */
public final class Mat73Variables {
  private Mat73Variables() {}

  public static MatContents list(Path file) throws IOException {
    MatContents contents = new MatContents(file);
    try (HdfFile hdf = new HdfFile(file)) {
      add(file, contents, hdf, "", 0);
    }
    return contents;
  }

  private static void add(Path file, MatContents contents, Group group, String prefix, int depth) {
    DataLimits.require(depth, DataLimits.NESTING, "levels of nesting");
    for (Node node : new TreeMap<>(group.getChildren()).values()) {
      String name = prefix + node.getName();
      // Links may lead to other files, and MATLAB writes none. "#refs#" is its own store.
      if (node.isLink() || node.getName().startsWith("#")) {
        continue;
      }
      if (node instanceof Group struct && hasClass(node, "struct")) {
        add(file, contents, struct, name + ".", depth + 1);
      } else if (node instanceof Dataset data && isReal(data)) {
        // HDF5 lists the dimensions in reverse, so its flat order is MATLAB's column-major one.
        int[] stored = data.getDimensions();
        int[] dimensions =
            IntStream.range(0, stored.length).map(i -> stored[stored.length - 1 - i]).toArray();
        String path = data.getPath();
        contents.add(name, dimensions, () -> elements(file, path));
      } else {
        contents.addOther(name);
      }
    }
  }

  // Not by the Java type: the references of a struct array would pass for longs.
  private static boolean isReal(Dataset data) {
    return hasClass(data, "double|single|logical|u?int\\d+")
        && data.getAttribute("MATLAB_empty") == null
        && (data.getDataType() instanceof FloatingPoint
            || data.getDataType() instanceof FixedPoint);
  }

  private static boolean hasClass(Node node, String pattern) {
    Attribute type = node.getAttribute("MATLAB_class");
    return type == null || String.valueOf(type.getData()).matches(pattern);
  }

  private static IntFunction<String> elements(Path file, String path) {
    try (HdfFile hdf = new HdfFile(file)) {
      Dataset data = hdf.getDatasetByPath(path);
      Object flat = data.getDataFlat();
      if (flat instanceof double[] doubles) {
        return i -> MatArray.text(doubles[i], false);
      }
      if (flat instanceof float[] floats) {
        return i -> MatArray.text(floats[i], true);
      }
      return i -> String.valueOf(Array.get(flat, i));
    }
  }
}
