package org.dissi.ui.validation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import org.dissi.ui.workspace.Projects;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.IFileBufferListener;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;

/** Reports each change to the text of a specification, in whichever editor it is open. */
final class OpenTexts implements IFileBufferListener, IDocumentListener {
  private final Map<IDocument, IFile> files = new ConcurrentHashMap<>();
  private final BiConsumer<IFile, IntUnaryOperator> changed;

  /** The listener also hears how the change moves offsets. */
  OpenTexts(BiConsumer<IFile, IntUnaryOperator> changed) {
    this.changed = changed;
  }

  void dispose() {
    files.keySet().forEach(document -> document.removeDocumentListener(this));
  }

  @Override
  public void bufferCreated(IFileBuffer buffer) {
    IPath location = buffer.getLocation();
    if (buffer instanceof ITextFileBuffer text
        && location != null
        && ResourcesPlugin.getWorkspace().getRoot().findMember(location) instanceof IFile file
        && Projects.isSpecification(file)) {
      files.put(text.getDocument(), file);
      text.getDocument().addDocumentListener(this);
      changed.accept(file, IntUnaryOperator.identity());
    }
  }

  /** Unsaved edits go with the buffer. */
  @Override
  public void bufferDisposed(IFileBuffer buffer) {
    if (buffer instanceof ITextFileBuffer text) {
      text.getDocument().removeDocumentListener(this);
      IFile file = files.remove(text.getDocument());
      if (file != null) {
        changed.accept(file, IntUnaryOperator.identity());
      }
    }
  }

  @Override
  public void documentChanged(DocumentEvent event) {
    IFile file = files.get(event.getDocument());
    if (file != null) {
      int start = event.getOffset();
      int end = start + event.getLength();
      int newEnd = start + (event.getText() == null ? 0 : event.getText().length());
      changed.accept(
          file, offset -> offset >= end ? offset - end + newEnd : Math.min(offset, newEnd));
    }
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {}

  @Override
  public void bufferContentAboutToBeReplaced(IFileBuffer buffer) {}

  @Override
  public void bufferContentReplaced(IFileBuffer buffer) {}

  @Override
  public void stateChanging(IFileBuffer buffer) {}

  @Override
  public void dirtyStateChanged(IFileBuffer buffer, boolean dirty) {}

  @Override
  public void stateValidationChanged(IFileBuffer buffer, boolean validated) {}

  @Override
  public void underlyingFileMoved(IFileBuffer buffer, IPath path) {}

  @Override
  public void underlyingFileDeleted(IFileBuffer buffer) {}

  @Override
  public void stateChangeFailed(IFileBuffer buffer) {}
}
