package org.dissi.ui.workspace;

import java.nio.file.Path;
import org.dissi.dsl.Specification;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IPath;
import org.jspecify.annotations.Nullable;

/** A specification as the user sees it: the editor's text if it is open, saved or not. */
public final class Sources {
  private Sources() {}

  public static Specification read(IFile file) {
    ITextFileBuffer buffer = buffer(file);
    return buffer == null
        ? Specification.load(path(file))
        : Specification.parse(buffer.getDocument().get(), path(file));
  }

  /** Where the file really is, which for a link is outside the workspace. */
  public static Path path(IFile file) {
    IPath location = file.getLocation();
    return (location == null ? file.getFullPath() : location).toPath();
  }

  public static boolean isOpen(IFile file) {
    return buffer(file) != null;
  }

  public static boolean isUnsaved(IFile file) {
    ITextFileBuffer buffer = buffer(file);
    return buffer != null && buffer.isDirty();
  }

  private static @Nullable ITextFileBuffer buffer(IFile file) {
    return FileBuffers.getTextFileBufferManager()
        .getTextFileBuffer(file.getFullPath(), LocationKind.IFILE);
  }
}
