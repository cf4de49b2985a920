package org.dissi.ui.app;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.osgi.service.datalocation.Location;

/**
 * A folder in the workspace through which any launch asks the running workbench to open a file.
 * Unlike a socket, it is open only to those who may write the workspace.
 */
public final class OpenRequests {
  private static final String SUFFIX = ".open-v1";

  private final Path folder;

  public OpenRequests(Location workspace) {
    folder = new File(workspace.getURL().getPath()).toPath().resolve(".metadata/dissi-requests");
  }

  /** Asks for a file to be opened; with an empty path, only for the window to be raised. */
  public void post(String file) throws IOException {
    Path draft = Files.createTempFile(Files.createDirectories(folder), null, null);
    Files.writeString(draft, file.isEmpty() ? "" : new File(file).getAbsolutePath());
    Files.move(draft, folder.resolve(draft.getFileName() + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Removes and returns what has been asked. */
  List<String> take() throws IOException {
    List<String> files = new ArrayList<>();
    try (DirectoryStream<Path> requests = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
      for (Path request : requests) {
        files.add(Files.readString(request));
        Files.delete(request);
      }
    }
    return files;
  }
}
