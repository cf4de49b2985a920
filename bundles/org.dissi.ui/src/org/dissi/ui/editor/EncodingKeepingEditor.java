package org.dissi.ui.editor;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.ui.editors.text.IStorageDocumentProvider;
import org.eclipse.ui.editors.text.TextEditor;

/**
 * Saves a file in the encoding it was read in, where the platform would turn it into UTF-8 and so
 * garble text whose code page was guessed wrong. Text that the encoding cannot hold becomes UTF-8.
 */
public class EncodingKeepingEditor extends TextEditor {
  @Override
  protected void performSave(boolean overwrite, IProgressMonitor monitor) {
    if (getDocumentProvider() instanceof IStorageDocumentProvider provider) {
      String encoding = provider.getEncoding(getEditorInput());
      if (encoding != null && needsKeeping(Charset.forName(encoding))) {
        provider.setEncoding(getEditorInput(), encoding);
        try {
          super.performSave(overwrite, monitor);
        } finally {
          provider.setEncoding(getEditorInput(), null);
        }
        return;
      }
    }
    super.performSave(overwrite, monitor);
  }

  private boolean needsKeeping(Charset charset) {
    return !charset.equals(StandardCharsets.UTF_8)
        && charset
            .newEncoder()
            .canEncode(getDocumentProvider().getDocument(getEditorInput()).get());
  }
}
