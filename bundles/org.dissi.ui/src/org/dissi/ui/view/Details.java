package org.dissi.ui.view;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.dissi.dsl.SpecificationException;
import org.dissi.report.plot.Plot;
import org.dissi.report.plot.Plots;
import org.dissi.ui.LatestJob;
import org.dissi.ui.Palette;
import org.dissi.ui.plot.PlotPane;
import org.dissi.ui.results.ClaimId;
import org.dissi.ui.results.ClaimState;
import org.dissi.ui.results.Outcome;
import org.dissi.ui.results.Results;
import org.dissi.verify.result.Result;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;

/** The tabs for one claim. Only a current result has plots, since a plot cannot say it is old. */
final class Details {
  private static final String SUMMARY = "Summary";

  private final Results results;
  private final CTabFolder tabs;
  private final StyledText summary;
  private final StyledText log;
  private final LatestJob plotter;
  private String plotted = "";
  private String chosenTab = SUMMARY;

  Details(Composite parent, Results results) {
    this.results = results;
    tabs = new CTabFolder(parent, SWT.FLAT);
    summary = text(SUMMARY, SWT.WRAP);
    log = text("Log", SWT.H_SCROLL);
    log.setFont(JFaceResources.getTextFont());
    tabs.setSelection(0);
    tabs.addListener(SWT.Selection, event -> chosenTab = tabs.getSelection().getText());
    plotter = new LatestJob("Plotting a result", tabs);
  }

  void show(@Nullable ClaimState claim) {
    Summary.show(claim, summary);
    Outcome outcome = claim == null ? null : claim.outcome();
    String lines = outcome == null ? "" : String.join("\n", outcome.log());
    if (!lines.equals(log.getText())) {
      log.setText(lines);
    }
    String key = claim != null && outcome != null && claim.current() ? outcome.key() : "";
    if (!key.equals(plotted)) {
      plotted = key;
      plotter.cancel();
      showPlots(Map.of());
      if (claim != null && !key.isEmpty()) {
        plotter.start(0, () -> plots(claim.id()), this::showPlots, this::showFailure);
      }
    }
  }

  private Map<String, List<Plot>> plots(ClaimId id) throws IOException, SpecificationException {
    Result result = results.result(id);
    return result == null ? Map.of() : Plots.of(result);
  }

  private void showPlots(Map<String, List<Plot>> plots) {
    // Disposing of the selected tab selects another, as if the user had.
    String wanted = chosenTab;
    while (tabs.getItemCount() > 2) {
      CTabItem old = tabs.getItem(1);
      Control content = old.getControl();
      old.dispose();
      content.dispose();
    }
    plots.forEach((title, group) -> add(title, chooser(group), tabs.getItemCount() - 1));
    chosenTab = wanted;
    tabs.setSelection(0);
    for (CTabItem tab : tabs.getItems()) {
      if (tab.getText().equals(chosenTab)) {
        tabs.setSelection(tab);
      }
    }
  }

  private void showFailure(Exception cause) {
    Label reason = new Label(tabs, SWT.WRAP);
    reason.setText("There are no plots: " + cause.getMessage());
    add("Plots", reason, 1);
  }

  private Control chooser(List<Plot> plots) {
    Composite page = new Composite(tabs, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
    Combo titles = plots.size() > 1 ? new Combo(page, SWT.READ_ONLY) : null;
    PlotPane pane = new PlotPane(page);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(pane.control());
    pane.show(plots.get(0));
    if (titles != null) {
      plots.forEach(plot -> titles.add(plot.title()));
      titles.select(0);
      titles.addListener(SWT.Selection, event -> pane.show(plots.get(titles.getSelectionIndex())));
      GridDataFactory.swtDefaults().indent(4, 4).applyTo(titles);
    }
    return page;
  }

  private StyledText text(String title, int style) {
    StyledText text = new StyledText(tabs, SWT.READ_ONLY | SWT.V_SCROLL | style);
    text.setMargins(10, 8, 10, 8);
    text.setLineSpacing(2);
    Palette.theme(text);
    text.setAlwaysShowScrollBars(false);
    text.setCaret(null);
    add(title, text, tabs.getItemCount());
    return text;
  }

  private void add(String title, Control content, int index) {
    CTabItem tab = new CTabItem(tabs, SWT.NONE, index);
    tab.setText(title);
    tab.setControl(content);
  }
}
