package org.dissi.ui.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dissi.ui.Icon;
import org.dissi.ui.workspace.FileQueue;
import org.dissi.ui.workspace.Markers;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;

/**
 * Mirrors results as markers on the {@code verify} lines. The workspace does not save them: they
 * are made again at each start, once the file has been compared with what was verified.
 */
public final class ResultMarkers implements Consumer<IFile> {
  public static final String TYPE = "org.dissi.ui.result";
  public static final String CLAIM = "claim";
  static final String ICON = "icon";

  private final FileQueue queue;

  public ResultMarkers(Results results) {
    queue = new FileQueue("Marking Dissi results", file -> mark(file, results.claims(file)));
  }

  @Override
  public void accept(IFile file) {
    queue.add(file);
  }

  private static void mark(IFile file, List<ClaimState> claims) {
    List<Map<String, Object>> markers = new ArrayList<>();
    for (ClaimState claim : claims) {
      if (claim.outcome() != null) {
        markers.add(
            Map.of(
                CLAIM,
                claim.id().name(),
                ICON,
                claim.icon().name(),
                IMarker.MESSAGE,
                text(claim),
                IMarker.SEVERITY,
                severity(claim),
                IMarker.LINE_NUMBER,
                claim.line(),
                IMarker.CHAR_START,
                claim.header().offset(),
                IMarker.CHAR_END,
                claim.header().end()));
      }
    }
    Markers.reconcile(file, TYPE, CLAIM, markers);
  }

  private static String text(ClaimState claim) {
    StringBuilder text = new StringBuilder(claim.message());
    if (claim.outcome() != null && claim.icon() == Icon.DOUBTED) {
      claim
          .outcome()
          .standing()
          .doubts()
          .forEach(doubt -> text.append("\nDoubt: ").append(doubt.message()));
    }
    return text.toString();
  }

  private static int severity(ClaimState claim) {
    return switch (claim.icon()) {
      case REFUTED, INCONSISTENT -> IMarker.SEVERITY_ERROR;
      case INCONCLUSIVE, DOUBTED -> IMarker.SEVERITY_WARNING;
      default -> IMarker.SEVERITY_INFO;
    };
  }
}
