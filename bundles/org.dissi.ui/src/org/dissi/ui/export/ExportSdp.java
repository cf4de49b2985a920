package org.dissi.ui.export;

import java.io.IOException;
import org.dissi.dsl.DissiGenerator;
import org.dissi.dsl.Specification;
import org.dissi.dsl.SpecificationException;
import org.dissi.report.OutputFolder;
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
    DissiGenerator.Destination destination =
        (name, program) -> written.files().add(folder.write(name, program::writeTo));
    written
        .omissions()
        .addAll(new DissiGenerator().generate(specification, destination, monitor::isCanceled));
  }
}
