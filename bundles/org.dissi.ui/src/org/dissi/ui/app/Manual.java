package org.dissi.ui.app;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.dissi.ui.Ui;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.program.Program;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Turns the manual that this build carries into web pages, and opens them in the browser. */
public final class Manual extends AbstractHandler {
  private static final String FOLDER = "/manual/";
  private static final List<Extension> EXTENSIONS =
      List.of(TablesExtension.create(), HeadingAnchorExtension.create());
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <title>Dissi manual</title>
      <style>
      :root { color-scheme: light dark; }
      body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; }
      pre { padding: .75rem; overflow: auto; background: #8882; border-radius: 6px; }
      table { border-collapse: collapse; }
      th, td { padding: .3rem .7rem; border: 1px solid #8886; text-align: left; vertical-align: top; }
      img { max-width: 100%%; }
      </style>
      </head>
      <body>
      <nav><a href="%sREADME.html">Dissi manual</a></nav>
      %s</body>
      </html>
      """;

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    try {
      Path start = unpack(Platform.getStateLocation(bundle()).append("manual").toPath());
      if (!Program.launch(start.toString())) {
        Ui.inform("No web browser was found. The manual begins at\n\n" + start);
      }
    } catch (IOException e) {
      Ui.error("Cannot unpack the manual", e);
    }
    return null;
  }

  /** Writes every page anew, so that none is of an earlier version, and returns the first. */
  public static Path unpack(Path folder) throws IOException {
    Enumeration<URL> entries = bundle().findEntries(FOLDER, "*.*", true);
    if (entries == null) {
      throw new IOException("this build holds none");
    }
    for (URL entry : Collections.list(entries)) {
      String name = entry.getPath().substring(FOLDER.length());
      Path file = folder.resolve(asPage(name));
      Files.createDirectories(file.getParent());
      try (InputStream content = entry.openStream()) {
        byte[] bytes = content.readAllBytes();
        if (name.endsWith(".md")) {
          String home = name.replaceAll("[^/]*/", "../").replaceFirst("[^/]*$", "");
          Files.writeString(
              file, PAGE.formatted(home, html(new String(bytes, StandardCharsets.UTF_8))));
        } else {
          Files.write(file, bytes);
        }
      }
    }
    return folder.resolve("README.html");
  }

  private static String html(String markdown) {
    return HtmlRenderer.builder()
        .extensions(EXTENSIONS)
        .attributeProviderFactory(
            context ->
                (node, tag, attributes) ->
                    attributes.computeIfPresent("href", (key, link) -> asPage(link)))
        .build()
        .render(Parser.builder().extensions(EXTENSIONS).build().parse(markdown));
  }

  private static String asPage(String link) {
    return link.contains(":") ? link : link.replaceFirst("\\.md(?=#|$)", ".html");
  }

  private static Bundle bundle() {
    return FrameworkUtil.getBundle(Manual.class);
  }
}
