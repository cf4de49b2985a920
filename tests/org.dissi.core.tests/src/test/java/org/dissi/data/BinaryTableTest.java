package org.dissi.data;

import static org.dissi.data.DataFiles.refused;
import static org.dissi.data.DataFiles.show;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dissi.data.cell.DataLimits;
import org.dissi.data.cell.ShortestDecimal;
import org.dissi.data.table.ColumnRef;
import org.dissi.data.table.DataException;
import org.dissi.data.table.ReadOptions;
import org.dissi.data.table.Table;
import org.dissi.data.table.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

class BinaryTableTest {
  /** Java 17 prints it as 1.9999999999999998E23. */
  private static final double MISPRINTED = Double.parseDouble("2e23");

  @SuppressWarnings("NullAway.Init")
  @TempDir
  Path folder;

  private static Matrix matrix(int rows, MatlabType type, double... columnMajor) {
    Matrix matrix = Mat5.newMatrix(rows, columnMajor.length / rows, type);
    for (int i = 0; i < columnMajor.length; i++) {
      matrix.setDouble(i, columnMajor[i]);
    }
    return matrix;
  }

  private static Path write(Path file, MatFile content, int compression) throws IOException {
    try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
      Mat5.newWriter(sink).setDeflateLevel(compression).writeMat(content);
    }
    return file;
  }

  static Path mat5(Path folder, int compression) throws IOException {
    return write(
        folder.resolve("v" + compression + ".mat"),
        Mat5.newMatFile()
            .addArray("wide", matrix(2, MatlabType.Double, 0.1, 4, MISPRINTED, 5, Double.NaN, 6))
            .addArray("tall", matrix(3, MatlabType.Int16, 1, 2, 3, 4, 5, 6))
            .addArray("note", Mat5.newString("hello"))
            .addArray("s", Mat5.newStruct().set("c", matrix(1, MatlabType.Single, 0.1, 0.3))),
        compression);
  }

  static Path mat73(Path folder) {
    Path file = folder.resolve("v73.mat");
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      hdf.putDataset("wide", new double[][] {{0.1, 4}, {MISPRINTED, 5}, {Double.NaN, 6}});
      hdf.putDataset("tall", new int[][] {{1, 2, 3}, {4, 5, 6}});
      hdf.putDataset("note", new short[][] {{104}, {105}}).putAttribute("MATLAB_class", "char");
      hdf.putGroup("s").putDataset("c", new float[][] {{0.1f}, {0.3f}});
    }
    return file;
  }

  @Test
  void everyMatVersionReadsTheSame() throws Exception {
    for (Path file : List.of(mat5(folder, 0), mat5(folder, 1), mat73(folder))) {
      Table table = Tables.read(file, ReadOptions.DETECT);
      assertEquals("0.1 2e23 ?", show(table, ColumnRef.signal("wide", 1)));
      assertEquals("4 5 6", show(table, ColumnRef.signal("wide", 2)));
      assertEquals("4 5 6", show(table, ColumnRef.signal("tall", 2)));
      assertEquals("0.1 0.3", show(table, "s.c"));
      assertEquals(
          new Variable("wide", "", 2, 3),
          Tables.header(file, ReadOptions.DETECT).find(ColumnRef.signal("wide", 1)));
      refused("matrix of 2 signals", () -> show(table, "wide"));
      refused("no signal 3", () -> show(table, ColumnRef.signal("wide", 3)));
      refused("not real vectors or matrices: \"note\"", () -> show(table, "note"));
      assertEquals(List.of("s.c"), refused("Did you mean", () -> show(table, "c")).suggestions());
    }
  }

  @Test
  void aMatMatrixKeepsItsOrientation() throws Exception {
    MatFile one = Mat5.newMatFile().addArray("B", matrix(2, MatlabType.Double, 1, 2, 3, 4, 5, 6));
    assertEquals(
        "[[1, 3, 5], [2, 4, 6]]", Tables.matrix(write(folder.resolve("b.mat"), one, 1)).toString());
  }

  @Test
  void deepOrCutMatFilesAreRefused() throws Exception {
    Array nest = Mat5.newScalar(1);
    for (int i = 0; i <= DataLimits.NESTING; i++) {
      nest = Mat5.newStruct().set("s", nest);
    }
    Path deep = write(folder.resolve("deep.mat"), Mat5.newMatFile().addArray("s", nest), 0);
    refused("levels of nesting", () -> Tables.header(deep, ReadOptions.DETECT));
    Path cut = mat5(folder, 0);
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 200));
    refused(
        "cut short", () -> show(Tables.read(cut, ReadOptions.DETECT), ColumnRef.signal("wide", 1)));
  }

  @Test
  void sheetsGiveTheTypedDecimals() throws Exception {
    Path file =
        DataFiles.workbook(
            folder,
            List.of(
                "Notes\nby|me",
                "|Run 1\n\n|x|u\n|m|V\n|0.10000000000000001|1.234\n\n|1E-3\n|2,5|3"));
    Table table = Tables.read(file, ReadOptions.DETECT);
    assertEquals("0.1 0.001 2.5", show(table, "x"));
    assertEquals("1.234 ? 3", show(table, ColumnRef.at(3)));
    assertEquals(7, table.column(ColumnRef.named("u")).problem(1).row());
    assertEquals("V", table.header().find(ColumnRef.named("u")).unit());
  }

  @Test
  void severalSheetsNeedAClause() throws Exception {
    Path file = DataFiles.workbook(folder, List.of("x\n1\n2", "x\n3\n4"));
    DataException doubt =
        refused("sheet \"S1\" or sheet \"S2\"", () -> Tables.header(file, ReadOptions.DETECT));
    assertEquals(file.getFileName() + ": several sheets hold numbers", doubt.problem());
    refused("no sheet \"S3\"", () -> Tables.header(file, ReadOptions.DETECT.withSheet("S3")));
    assertEquals("3 4", show(Tables.read(file, ReadOptions.DETECT.withSheet("s2")), "x"));
  }

  @Test
  void aWorkbookThatUnpacksTooLargeIsRefused() throws Exception {
    Path file = DataFiles.workbook(folder, List.of("x\n1\n2"));
    byte[] bytes = Files.readAllBytes(file);
    int directory = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\u0001\u0002");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, Integer.MAX_VALUE);
    refused("when decompressed", () -> Tables.header(Files.write(file, bytes), ReadOptions.DETECT));
  }

  @Test
  void noShorterDecimalReadsBack() {
    Random random = new Random(5);
    for (int i = 0; i < 4000; i++) {
      double value =
          i < 2098 ? Math.scalb(1.0, i - 1074) : Double.longBitsToDouble(random.nextLong() >>> 2);
      BigDecimal shortest = ShortestDecimal.of(value);
      assertEquals(value, Double.parseDouble(shortest.toString()));
      for (RoundingMode mode : List.of(RoundingMode.UP, RoundingMode.DOWN)) {
        if (shortest.precision() > 1) {
          BigDecimal shorter =
              new BigDecimal(value).round(new MathContext(shortest.precision() - 1, mode));
          assertNotEquals(value, Double.parseDouble(shorter.toString()));
        }
      }
    }
  }
}
