package org.dissi.ui.workspace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dissi.ui.Ui;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.QualifiedName;

/**
 * Brings files into the workspace, which markers need. A file from elsewhere becomes a link in a
 * project named after its folder. The project itself lies in the workspace, so the user's folder is
 * neither written to nor scanned.
 */
public final class Projects {
  private static final QualifiedName FOLDER = new QualifiedName(Ui.ID, "folder");

  private Projects() {}

  public static boolean isSpecification(IResource resource) {
    return resource instanceof IFile && "dissi".equalsIgnoreCase(resource.getFileExtension());
  }

  /** The specifications at or below a resource. */
  public static List<IFile> specifications(IResource root) throws CoreException {
    List<IFile> files = new ArrayList<>();
    if (root.isAccessible()) {
      root.accept(
          resource -> {
            if (isSpecification(resource) && resource.getLocation() != null) {
              files.add((IFile) resource);
            }
            return !resource.isDerived();
          });
    }
    return files;
  }

  public static Path folderOf(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }

  /** Creates and opens the project as needed. */
  public static IProject open(IProject project) throws CoreException {
    if (!project.exists()) {
      project.create(null);
    }
    project.open(null);
    return project;
  }

  /** The workspace's file for this location, linked now if there was none. */
  public static IFile fileAt(Path location) throws CoreException, IOException {
    if (!Files.isRegularFile(location)) {
      throw new IOException("there is no such file");
    }
    Path folder = folderOf(location).toRealPath();
    Path path = folder.resolve(location.getFileName());
    for (IFile file : root().findFilesForLocationURI(path.toUri())) {
      if (file.getProject().isOpen()) {
        file.refreshLocal(IResource.DEPTH_ZERO, null);
        return file;
      }
    }
    IProject project = projectFor(folder);
    IFile link = project.getFile(path.getFileName().toString());
    for (int copy = 2; link.exists(); copy++) {
      link = project.getFile(copy + " " + path.getFileName());
    }
    link.createLink(path.toUri(), IResource.NONE, null);
    return link;
  }

  private static IProject projectFor(Path folder) throws CoreException {
    for (IProject project : root().getProjects()) {
      if (project.isOpen() && folder.toString().equals(project.getPersistentProperty(FOLDER))) {
        return project;
      }
    }
    String name = String.valueOf(folder.getFileName());
    if (folder.getFileName() == null
        || !ResourcesPlugin.getWorkspace().validateName(name, IResource.PROJECT).isOK()) {
      name = "files";
    }
    IProject project = root().getProject(name);
    for (int copy = 2; isTaken(project); copy++) {
      project = root().getProject(name + " (" + copy + ")");
    }
    open(project).setPersistentProperty(FOLDER, folder.toString());
    return project;
  }

  private static boolean isTaken(IProject project) {
    return project.exists() || root().getLocation().append(project.getName()).toFile().exists();
  }

  private static IWorkspaceRoot root() {
    return ResourcesPlugin.getWorkspace().getRoot();
  }
}
