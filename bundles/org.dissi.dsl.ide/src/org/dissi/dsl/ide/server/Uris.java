package org.dissi.dsl.ide.server;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dissi.dsl.translation.expression.SourceFiles;

/** Finds the file behind a document's URI. Editors differ in what they escape. */
final class Uris {
  /** The host, if any, then the path. A "?" or "#" is part of a name: files have no queries. */
  private static final Pattern FILE =
      Pattern.compile("(?is)file:(?://(?![a-z]:)([^/]*+)|/(?=/[a-z]:)|(?!//))/(.*[^/])");

  /** All but escapes, and the characters that mean the same in every path of a URI. */
  private static final Pattern UNESCAPED = Pattern.compile("%(?!\\p{XDigit}{2})|[^%\\w/:.-]+");

  private Uris() {}

  /** {@link SourceFiles#NO_FILE} unless the URI names a file that this computer can reach. */
  static Path file(String uri) {
    Matcher parts = FILE.matcher(uri);
    if (!parts.matches()) {
      return SourceFiles.NO_FILE;
    }
    String host = parts.group(1);
    String path = UNESCAPED.matcher(parts.group(2)).replaceAll(found -> escape(found.group()));
    try {
      // Only Windows takes another host, as a network share.
      String authority = host == null || host.equalsIgnoreCase("localhost") ? "" : host;
      Path file = Path.of(URI.create("file://" + authority + "/" + path));
      return file.getParent() == null ? SourceFiles.NO_FILE : file;
    } catch (IllegalArgumentException e) {
      return SourceFiles.NO_FILE;
    }
  }

  private static String escape(String text) {
    return HexFormat.of().withPrefix("%").formatHex(text.getBytes(StandardCharsets.UTF_8));
  }
}
