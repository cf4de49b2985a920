package org.dissi.ui;

import java.util.Locale;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.themes.IThemeManager;

/** The colours that plugin.xml defines and css/dark.css overrides; the user may change them. */
public enum Palette {
  KEYWORD,
  FUNCTION,

  NAME,
  NUMBER,
  STRING,
  COMMENT,
  LINK,
  GOOD,
  BAD,
  UNDECIDED,
  FADED,
  /** The background of pop-ups. */
  TIP;

  /** The colour of text that stands beside a result's icon. */
  public static Palette of(Icon icon) {
    return switch (icon) {
      case PROVED -> GOOD;
      case REFUTED, INCONSISTENT -> BAD;
      case INCONCLUSIVE, DOUBTED, UNTESTED -> UNDECIDED;
      default -> FADED;
    };
  }

  /** Calls back after the theme or a colour has changed, as long as the widget lives. */
  public static void onChange(Widget widget, Runnable repaint) {
    Runnable trigger = Ui.coalesced(widget, repaint);
    IPropertyChangeListener listener = event -> trigger.run();
    IThemeManager themes = PlatformUI.getWorkbench().getThemeManager();
    themes.addPropertyChangeListener(listener);
    widget.addListener(SWT.Dispose, event -> themes.removePropertyChangeListener(listener));
  }

  /** Gives a text that is not an editor the dark theme's background. */
  public static void theme(StyledText text) {
    text.setData("org.eclipse.e4.ui.css.id", "DissiText");
  }

  public Color color() {
    return PlatformUI.getWorkbench()
        .getThemeManager()
        .getCurrentTheme()
        .getColorRegistry()
        .get(Ui.ID + ".color." + name().toLowerCase(Locale.ROOT));
  }
}
