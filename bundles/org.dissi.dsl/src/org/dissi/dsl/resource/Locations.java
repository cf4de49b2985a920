package org.dissi.dsl.resource;

import java.nio.file.Path;
import java.util.List;
import org.dissi.dsl.dissi.DataDecl;
import org.dissi.dsl.dissi.DissiPackage;
import org.dissi.dsl.dissi.MatrixFile;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.syntax.Nodes;
import org.dissi.dsl.syntax.Syntax;
import org.eclipse.emf.common.CommonPlugin;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.plugin.EcorePlugin;
import org.eclipse.emf.ecore.resource.URIConverter;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Finds the folder in which a resource's data lie. It is never guessed. */
final class Locations {
  private Locations() {}

  /** Null if the URI stands for no file, as one in memory or in an archive. */
  static @Nullable Path fileOf(@Nullable URI uri, URIConverter converter) {
    if (uri == null) {
      return null;
    }
    URI found = converter.normalize(uri);
    if (found.isPlatformResource()) {
      URI mapped = EcorePlugin.resolvePlatformResourcePath(found.toPlatformString(true));
      found = mapped != null ? mapped : found;
    }
    if (found.isPlatform()) {
      found = CommonPlugin.resolve(found);
    }
    return found.isFile() ? Path.of(found.toFileString()) : null;
  }

  /** An error at each file name of a text that is in no folder, unless it has syntax errors. */
  static List<Problem> pathsWithoutFolder(Syntax syntax) {
    List<Problem> problems =
        EcoreUtil2.eAllContentsAsList(syntax.model()).stream()
            .filter(object -> object instanceof DataDecl || object instanceof MatrixFile)
            .map(
                object ->
                    Problem.error(
                        path(object),
                        Code.MISSING_FILE,
                        "This file cannot be found, because the specification is not in a folder."))
            .toList();
    return problems.isEmpty() || syntax.problems().isEmpty() ? problems : syntax.problems();
  }

  private static Span path(EObject object) {
    return Nodes.span(
        object,
        object instanceof DataDecl
            ? DissiPackage.Literals.DATA_DECL__PATH
            : DissiPackage.Literals.MATRIX_FILE__PATH);
  }
}
