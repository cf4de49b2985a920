package org.dissi.dsl.translation.expression;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.dissi.data.table.DataException;
import org.dissi.dsl.dissi.MatrixFile;
import org.dissi.dsl.dissi.Member;
import org.dissi.dsl.dissi.Reference;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.syntax.Nodes;
import org.eclipse.emf.ecore.EObject;

/** Finds the files that a specification names, and tells when they have changed. */
public final class SourceFiles {
  /** Up to this size a file is known by its content; above it, by its size and time. */
  private static final int HASHED_BYTES = 1 << 20;

  private final Path specification;
  private final Set<Path> named = new LinkedHashSet<>();

  public SourceFiles(Path specification) {
    this.specification = specification.toAbsolutePath();
  }

  /** Either slash separates folders, so that a file written on Windows works everywhere. */
  public static Path locate(Path specification, String typed) {
    Path path = specification.toAbsolutePath().resolveSibling(typed.replace('\\', '/'));
    try {
      // Behind a symbolic link, ".." is not the folder that the text of the path suggests.
      return !Files.exists(path) || Files.isSameFile(path, path.normalize())
          ? path.normalize()
          : path;
    } catch (IOException e) {
      return path;
    }
  }

  public Path resolve(String typed, Span span) throws Invalid {
    try {
      Path path = locate(specification, typed);
      named.add(path);
      return path;
    } catch (InvalidPathException e) {
      throw new Invalid(span, Code.MISSING_FILE, "This is not a valid file name on this system.");
    }
  }

  public List<Path> named() {
    return List.copyOf(named);
  }

  /** The matrix files that these parts use, also through the constants and supplies they name. */
  public List<Path> matricesOf(List<EObject> parts) throws Invalid {
    Set<Path> found = new LinkedHashSet<>();
    Set<EObject> seen = new HashSet<>(parts);
    Deque<EObject> waiting = new ArrayDeque<>(parts);
    while (!waiting.isEmpty()) {
      EObject part = waiting.remove();
      waiting.addAll(part.eContents());
      if (part instanceof MatrixFile file) {
        found.add(resolve(file.getPath(), Nodes.span(file)));
      } else if (part instanceof Reference reference
          && reference.getTarget() instanceof Member target
          && seen.add(target)) {
        waiting.add(target);
      }
    }
    return List.copyOf(found);
  }

  /** A short text that changes when the file does. */
  public static String stamp(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return attributes.isRegularFile() && attributes.size() <= HASHED_BYTES
          ? checksums(Files.readAllBytes(file))
          : attributes.size() + " " + attributes.lastModifiedTime();
    } catch (IOException e) {
      return "unreadable";
    }
  }

  /** Far quicker than a digest, and the change to be noticed is an edit, not a forgery. */
  private static String checksums(byte[] bytes) {
    StringBuilder text = new StringBuilder().append(bytes.length);
    for (Checksum checksum : List.of(new CRC32(), new CRC32C())) {
      checksum.update(bytes);
      text.append(' ').append(checksum.getValue());
    }
    return text.toString();
  }

  public static Problem problem(DataException cause, Span span) {
    Code code =
        switch (cause.kind()) {
          case MISSING_FILE -> Code.MISSING_FILE;
          case MISSING_COLUMN -> Code.MISSING_COLUMN;
          case AMBIGUOUS -> Code.AMBIGUOUS_DATA;
          case INVALID_CELL -> Code.INVALID_CELL;
          case TOO_LARGE -> Code.LIMIT;
          case UNREADABLE -> Code.UNREADABLE_DATA;
        };
    return Problem.error(span, code, cause.getMessage());
  }
}
