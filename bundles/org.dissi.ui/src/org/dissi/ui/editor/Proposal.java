package org.dissi.ui.editor;

import org.dissi.dsl.ide.completion.Completion;
import org.dissi.dsl.problem.Span;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.jspecify.annotations.Nullable;

/** A completion. If it has fields to fill in, Tab moves between them. */
record Proposal(Completion completion, ITextViewer viewer)
    implements ICompletionProposal, ICompletionProposalExtension6 {
  @Override
  public void apply(IDocument document) {
    int start = completion.replaced().offset();
    try {
      document.replace(start, completion.replaced().length(), completion.text());
      if (!completion.fields().isEmpty()) {
        LinkedModeModel model = new LinkedModeModel();
        for (Span field : completion.fields()) {
          LinkedPositionGroup group = new LinkedPositionGroup();
          group.addPosition(new LinkedPosition(document, start + field.offset(), field.length()));
          model.addGroup(group);
        }
        model.forceInstall();
        LinkedModeUI fields = new EditorLinkedModeUI(model, viewer);
        fields.setExitPosition(viewer, start + completion.text().length(), 0, Integer.MAX_VALUE);
        fields.enter();
      }
    } catch (BadLocationException e) {
      ILog.get().error("Cannot complete " + completion.label(), e);
    }
  }

  @Override
  public Point getSelection(IDocument document) {
    Span first =
        completion.fields().stream().findFirst().orElse(new Span(completion.text().length(), 0));
    return new Point(completion.replaced().offset() + first.offset(), first.length());
  }

  /** A template is shown whole. */
  @Override
  public @Nullable String getAdditionalProposalInfo() {
    return completion.text().lines().count() > 1 ? completion.text() : null;
  }

  @Override
  public String getDisplayString() {
    return completion.label();
  }

  @Override
  public StyledString getStyledDisplayString() {
    return Kinds.label(completion.label(), completion.detail());
  }

  @Override
  public Image getImage() {
    return Kinds.image(completion.kind());
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }
}
