package org.dissi.ui.editor;

import org.eclipse.jface.text.DefaultIndentLineAutoEditStrategy;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IDocument;

/** Indents the line after an opening brace, and takes that back at the closing one. */
final class Indentation extends DefaultIndentLineAutoEditStrategy {
  private static final String STEP = "    ";

  @Override
  public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
    String before = document.get().substring(0, command.offset);
    String line = before.substring(before.lastIndexOf('\n') + 1);
    boolean newLine = "\n".equals(command.text) || "\r\n".equals(command.text);
    super.customizeDocumentCommand(document, command);
    if (newLine && line.stripTrailing().endsWith("{")) {
      command.text += STEP;
    } else if ("}".equals(command.text) && line.isBlank() && line.endsWith(STEP)) {
      command.offset -= STEP.length();
      command.length += STEP.length();
    }
  }
}
