package org.dissi.ui.sweep;

import java.util.List;
import org.dissi.dsl.ClaimSource;
import org.dissi.dsl.Specification;
import org.dissi.ui.Ui;
import org.dissi.ui.commands.Target;
import org.dissi.ui.run.Verification;
import org.dissi.ui.workspace.Sources;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IFile;
import org.jspecify.annotations.Nullable;

/** Opens the sweep's dialog on the selected claim. */
public final class SweepHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    Target target = Target.of(event);
    if (target.files().isEmpty()) {
      Ui.inform(Target.NO_FILE);
      return null;
    }
    IFile file = target.files().get(0);
    Specification specification = Sources.read(file);
    List<ClaimSource> claims = specification.claims();
    if (!specification.isValid()) {
      Ui.inform(Verification.refusal(file, specification.diagnostics()));
    } else if (claims.isEmpty()) {
      Ui.inform(file.getName() + " has no claim to sweep.");
    } else {
      ClaimSource chosen =
          claims.stream().filter(target.selected()).findFirst().orElse(claims.get(0));
      new SweepDialog(Ui.shell(), specification, chosen.qualifiedName()).open();
    }
    return null;
  }
}
