package org.dissi.ui.export;

import java.io.IOException;
import org.dissi.dsl.ClaimSource;
import org.dissi.dsl.Specification;
import org.dissi.dsl.SpecificationException;
import org.dissi.report.OutputFolder;
import org.dissi.verify.result.Result;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;

/** Writes the certificates and witnesses of the current results, as dissi verify --out does. */
public final class ExportEvidence extends Export {
  public ExportEvidence() {
    super("Export Evidence");
  }

  @Override
  void write(
      IFile file,
      Specification specification,
      OutputFolder folder,
      Written written,
      IProgressMonitor monitor)
      throws IOException, SpecificationException {
    for (ClaimSource source : specification.claims()) {
      Result result = monitor.isCanceled() ? null : currentResult(file, source, written);
      if (result != null) {
        written.files().addAll(folder.keep(source.qualifiedName(), result).values());
      }
    }
  }
}
