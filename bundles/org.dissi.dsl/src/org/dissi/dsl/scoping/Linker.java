package org.dissi.dsl.scoping;

import java.util.List;
import org.dissi.dsl.dissi.DissiFactory;
import org.dissi.dsl.dissi.Model;
import org.dissi.dsl.dissi.Named;
import org.dissi.dsl.dissi.SystemDecl;
import org.dissi.dsl.syntax.Nodes;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.InternalEObject;

/** Sets the cross-references of a parsed model. One whose name means nothing becomes a proxy. */
public final class Linker {
  private static final URI NOWHERE = URI.createURI("unresolved#name");

  private Linker() {}

  public static void link(Model model) {
    for (SystemDecl system : model.getSystems()) {
      Declarations declarations = new Declarations(system);
      system
          .eAllContents()
          .forEachRemaining(
              object -> {
                for (EReference reference : referencesOf(object)) {
                  Named target =
                      declarations.find(Nodes.referenceText(object, reference), object, reference);
                  object.eSet(reference, target != null ? target : proxy(reference));
                }
              });
    }
  }

  /** The cross-references that an object has. */
  public static List<EReference> referencesOf(EObject object) {
    return object.eClass().getEAllReferences().stream()
        .filter(reference -> !reference.isContainment())
        .toList();
  }

  private static EObject proxy(EReference reference) {
    InternalEObject proxy =
        (InternalEObject) DissiFactory.eINSTANCE.create(reference.getEReferenceType());
    proxy.eSetProxyURI(NOWHERE);
    return proxy;
  }
}
