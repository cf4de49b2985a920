package org.dissi.ui.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dissi.dsl.ClaimSource;
import org.dissi.dsl.Specification;
import org.dissi.dsl.SpecificationException;
import org.dissi.report.OutputFolder;
import org.dissi.report.Problem;
import org.dissi.report.Reported;
import org.dissi.report.html.HtmlReport;
import org.dissi.ui.Ui;
import org.dissi.verify.result.Result;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.swt.program.Program;

/** Writes the HTML report of the current results, and opens it in the browser. */
public final class ExportReport extends Export {
  public ExportReport() {
    super("Export HTML Report");
  }

  @Override
  void write(
      IFile file,
      Specification specification,
      OutputFolder folder,
      Written written,
      IProgressMonitor monitor)
      throws IOException, SpecificationException {
    List<Reported> results = new ArrayList<>();
    List<Problem> missing = new ArrayList<>();
    for (ClaimSource source : specification.claims()) {
      Result result = currentResult(file, source, written);
      if (result == null) {
        // A report that left this out could be read as "all is proved".
        missing.add(
            new Problem(
                specification.file(),
                source.line(),
                "not-verified",
                source.qualifiedName() + " has not been verified."));
      } else {
        results.add(new Reported(specification.file(), source.line(), result, Map.of()));
      }
    }
    if (!results.isEmpty() && !monitor.isCanceled()) {
      String name = file.getFullPath().removeFileExtension().lastSegment() + ".report.html";
      written
          .files()
          .add(
              folder.write(
                  name,
                  HtmlReport.of(
                      results, missing, List.of(specification), Ui.version(), folder.folder())));
    }
  }

  @Override
  void finished(List<Path> files) {
    Program.launch(files.get(0).toString());
  }
}
