package org.dissi.ui.app;

import java.util.Map;
import org.dissi.ui.view.ResultsView;
import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.ICoolBarManager;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarContributionItem;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;

/** The menus around the Dissi menu, which plugin.xml contributes so that any Eclipse gets it. */
final class Menus extends ActionBarAdvisor {
  private final IWorkbenchWindow window;

  Menus(IActionBarConfigurer bars) {
    super(bars);
    window = bars.getWindowConfigurer().getWindow();
  }

  @Override
  protected void fillMenuBar(IMenuManager bar) {
    bar.add(file());
    bar.add(edit());
    bar.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS));
    bar.add(window());
    MenuManager help = new MenuManager("&Help", "dissi.help");
    help.add(command("org.dissi.ui.manual", "&Manual"));
    help.add(command("org.dissi.ui.openExamples", "Open the &Examples"));
    help.add(command("org.eclipse.ui.window.showKeyAssist", "Show &Keys"));
    help.add(action(ActionFactory.ABOUT));
    bar.add(help);
  }

  @Override
  protected void fillCoolBar(ICoolBarManager bar) {
    ToolBarManager tools = new ToolBarManager();
    tools.add(action(ActionFactory.SAVE));
    bar.add(new ToolBarContributionItem(tools, "dissi.file"));
    bar.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS));
  }

  // The ids are our own, so that the platform's contributions to its usual menus find no place.
  private MenuManager file() {
    MenuManager menu = new MenuManager("&File", "dissi.file");
    menu.add(command("org.dissi.ui.newFile", "&New Specification…"));
    menu.add(command("org.dissi.ui.newFromData", "New Specification from &Data…"));
    menu.add(command("org.dissi.ui.openFile", "&Open File…"));
    group(menu, ActionFactory.SAVE, ActionFactory.SAVE_AS, ActionFactory.SAVE_ALL);
    menu.add(action(ActionFactory.REVERT));
    group(menu, ActionFactory.CLOSE, ActionFactory.CLOSE_ALL);
    group(menu, ActionFactory.QUIT);
    return menu;
  }

  private MenuManager edit() {
    MenuManager menu = new MenuManager("&Edit", "dissi.edit");
    group(menu, ActionFactory.UNDO, ActionFactory.REDO);
    group(menu, ActionFactory.CUT, ActionFactory.COPY, ActionFactory.PASTE);
    group(menu, ActionFactory.SELECT_ALL, ActionFactory.FIND);
    menu.add(new Separator());
    menu.add(command("org.eclipse.ui.edit.text.contentAssist.proposals", "C&omplete"));
    menu.add(
        command("org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals", "&Quick Fix"));
    menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
    return menu;
  }

  private MenuManager window() {
    MenuManager menu = new MenuManager("&Window", "dissi.window");
    menu.add(view(IPageLayout.ID_PROJECT_EXPLORER, "Project &Explorer"));
    menu.add(view(IPageLayout.ID_OUTLINE, "&Outline"));
    menu.add(view(ResultsView.ID, "&Results"));
    menu.add(view(IPageLayout.ID_PROBLEM_VIEW, "Pro&blems"));
    menu.add(view(IPageLayout.ID_PROGRESS_VIEW, "Pro&gress"));
    menu.add(new Separator());
    menu.add(command(IWorkbenchCommandConstants.WINDOW_RESET_PERSPECTIVE, "Reset &Layout…"));
    menu.add(action(ActionFactory.PREFERENCES));
    return menu;
  }

  private void group(MenuManager menu, ActionFactory... factories) {
    menu.add(new Separator());
    for (ActionFactory factory : factories) {
      menu.add(action(factory));
    }
  }

  private IAction action(ActionFactory factory) {
    IAction action = getAction(factory.getId());
    if (action == null) {
      action = factory.create(window);
      register(action);
    }
    return action;
  }

  private IContributionItem view(String id, String label) {
    return command(
        IWorkbenchCommandConstants.VIEWS_SHOW_VIEW,
        label,
        Map.of(IWorkbenchCommandConstants.VIEWS_SHOW_VIEW_PARM_ID, id));
  }

  private IContributionItem command(String id, String label) {
    return command(id, label, Map.of());
  }

  private IContributionItem command(String id, String label, Map<String, String> parameters) {
    CommandContributionItemParameter item =
        new CommandContributionItemParameter(window, null, id, CommandContributionItem.STYLE_PUSH);
    item.label = label;
    item.parameters = parameters;
    return new CommandContributionItem(item);
  }
}
