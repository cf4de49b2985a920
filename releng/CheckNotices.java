import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Usage: java CheckNotices.java FOLDER. Fails if an unpacked archive has more than its notices. */
final class CheckNotices {
  private static final Pattern LIBRARY =
      Pattern.compile(".*\\.(jar|so(\\.\\d+)*|dll|dylib|jnilib|a|exe)");
  private static final Pattern OWN =
      Pattern.compile("org\\.dissi\\..*|(dissi|artifacts|content)\\.jar");
  private static final Pattern FILE_PATTERN = Pattern.compile("`([^`]+)`");
  private static final Pattern LICENCE_LINK = Pattern.compile("\\]\\(([^):]+)\\)");

  private final Set<String> bundled = new TreeSet<>();

  public static void main(String[] args) throws IOException {
    Set<String> faults = new CheckNotices().faults(Path.of(args[0]));
    faults.forEach(System.err::println);
    System.exit(faults.isEmpty() ? 0 : 1);
  }

  private Set<String> faults(Path folder) throws IOException {
    Path notices = folder.resolve("licenses/README.md");
    if (!Files.exists(notices)) {
      return Set.of("there is no " + notices);
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        try (InputStream content = Files.newInputStream(file)) {
          collect(file.getFileName().toString(), content);
        }
      }
    }
    String table =
        Files.readAllLines(notices).stream()
            .filter(line -> line.startsWith("|"))
            .map(line -> line + "\n")
            .collect(Collectors.joining());
    Pattern noticed =
        Pattern.compile(
            found(FILE_PATTERN, table)
                .map(glob -> Pattern.quote(glob).replace("*", "\\E.*\\Q"))
                .collect(Collectors.joining("|")));
    Set<String> faults = new TreeSet<>();
    bundled.stream()
        .filter(name -> !OWN.matcher(name).matches() && !noticed.matcher(name).matches())
        .forEach(name -> faults.add("the notices have no entry for " + name));
    found(LICENCE_LINK, table)
        .filter(text -> !Files.exists(notices.resolveSibling(text)))
        .forEach(text -> faults.add("the licence " + text + " is missing"));
    return faults;
  }

  private void collect(String name, InputStream content) throws IOException {
    if (LIBRARY.matcher(name).matches()) {
      bundled.add(name);
    }
    if (!name.endsWith(".jar")) {
      return;
    }
    // Left open, since closing it would close the jar around it.
    ZipInputStream jar = new ZipInputStream(content);
    for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
      String path = entry.getName().replaceFirst("^META-INF/versions/\\d+/", "");
      int slash = path.lastIndexOf('/');
      // Only their packages tell the merged jar's libraries apart.
      if (name.equals("dissi.jar") && path.endsWith(".class")) {
        bundled.add(slash < 0 ? path : path.substring(0, slash).replace('/', '.'));
      }
      collect(path.substring(slash + 1), jar);
    }
  }

  private static Stream<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1));
  }
}
