package org.dissi.ui.editor;

import org.dissi.ui.Palette;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.DefaultInformationControl.IInformationPresenter;
import org.eclipse.jface.text.IInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;

/** Pop-ups of plain text. The platform's own read HTML, and so lose what follows a {@code <=}. */
final class PlainTips implements IInformationControlCreator {
  @Override
  public IInformationControl createInformationControl(Shell parent) {
    return new DefaultInformationControl(parent, (String) null, (IInformationPresenter) null) {
      @Override
      protected void createContent(Composite content) {
        super.createContent(content);
        if (content.getChildren()[0] instanceof StyledText text) {
          text.setMargins(8, 6, 8, 6);
        }
      }

      @Override
      public void setInformation(String text) {
        setBackgroundColor(Palette.TIP.color());
        super.setInformation(text.replaceAll("(?m)(?=.{81})(.{1,80}) ", "$1\n"));
      }
    };
  }
}
