package org.dissi.ui.export;

import java.io.IOException;
import org.dissi.dsl.ClaimSource;
import org.dissi.dsl.Specification;
import org.dissi.dsl.SpecificationException;
import org.dissi.report.OutputFolder;
import org.dissi.sdp.SdpProblem;
import org.dissi.sdp.file.SdpaFormat;
import org.dissi.sdp.solve.ProblemTooLargeException;
import org.dissi.verify.Verifier;
import org.dissi.verify.result.CannotExport;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;

/** Writes each claim's semidefinite program in the SDPA format, as dissi export does. */
public final class ExportSdp extends Export {
  public ExportSdp() {
    super("Export SDP Files");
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
      if (monitor.isCanceled()) {
        return;
      }
      try {
        SdpProblem problem = Verifier.export(source.claim(), source.settings());
        String name = source.qualifiedName() + ".dat-s";
        written.files().add(folder.write(name, out -> SdpaFormat.write(problem, out)));
      } catch (CannotExport | ProblemTooLargeException refusal) {
        written.omissions().add(source.qualifiedName() + ": " + refusal.getMessage());
      }
    }
  }
}
