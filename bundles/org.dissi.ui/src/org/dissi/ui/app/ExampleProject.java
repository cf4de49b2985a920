package org.dissi.ui.app;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import org.dissi.ui.Ui;
import org.dissi.ui.services.DissiUi;
import org.dissi.ui.workspace.Editors;
import org.dissi.ui.workspace.Projects;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.preference.IPersistentPreferenceStore;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** Unpacks the examples into a project, at the first launch or on request. */
public final class ExampleProject extends AbstractHandler {
  public static final String NAME = "Dissi examples";

  /** The tutorial's example. */
  public static final String FIRST_FILE = "heater.dissi";

  private static final String FOLDER = "/examples/";
  private static final String OFFERED = "examplesOffered";

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    offer(true);
    return null;
  }

  /** Does nothing after the first launch, so that a deleted project stays deleted. */
  static void offerOnce(boolean open) {
    IPersistentPreferenceStore preferences = DissiUi.preferences();
    if (!preferences.getBoolean(OFFERED)) {
      offer(open);
      preferences.setValue(OFFERED, true);
      try {
        preferences.save();
      } catch (IOException e) {
        ILog.get().error("Cannot save the preferences", e);
      }
    }
  }

  private static void offer(boolean open) {
    try {
      IProject project = unpack();
      if (open) {
        Editors.open(project.getFile(FIRST_FILE));
      }
    } catch (CoreException | IOException e) {
      Ui.error("Cannot unpack the examples", e);
    }
  }

  /** Adds the missing files only: the user may have changed the others. */
  private static IProject unpack() throws CoreException, IOException {
    IProject project = Projects.open(ResourcesPlugin.getWorkspace().getRoot().getProject(NAME));
    Enumeration<URL> entries =
        FrameworkUtil.getBundle(ExampleProject.class).findEntries(FOLDER, "*", true);
    if (entries == null) {
      throw new IOException("this build holds none");
    }
    for (URL entry : Collections.list(entries)) {
      Path file =
          project.getLocation().toPath().resolve(entry.getPath().substring(FOLDER.length()));
      if (!entry.getPath().endsWith("/") && !Files.exists(file)) {
        Files.createDirectories(file.getParent());
        try (InputStream content = entry.openStream()) {
          Files.copy(content, file);
        }
      }
    }
    project.refreshLocal(IResource.DEPTH_INFINITE, null);
    return project;
  }
}
