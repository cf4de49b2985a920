package org.dissi.dsl.scoping;

import java.util.List;
import org.dissi.dsl.dissi.DissiFactory;
import org.dissi.dsl.syntax.Nodes;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.InternalEObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.diagnostics.IDiagnosticConsumer;
import org.eclipse.xtext.linking.ILinker;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.util.OnChangeEvictingCache;
import org.eclipse.xtext.util.concurrent.IUnitOfWork;

/**
 * Sets all cross-references at once, so that reading the model never changes it and any thread may.
 * One whose name means nothing becomes a proxy, which {@link NameCheck} explains.
 */
public final class Linker implements ILinker {
  /** The fragment of a root that no resource has. */
  private static final String NOWHERE = "/-1";

  private final OnChangeEvictingCache cache = new OnChangeEvictingCache();
  private final IScopeProvider scopes = new DissiScopeProvider(cache);

  @Override
  public void linkModel(EObject model, IDiagnosticConsumer unused) {
    cache.execWithoutCacheClear(
        model.eResource(),
        new IUnitOfWork.Void<Resource>() {
          @Override
          public void process(Resource resource) {
            model.eAllContents().forEachRemaining(Linker.this::link);
          }
        });
  }

  /** The cross-references that an object has. */
  public static List<EReference> referencesOf(EObject object) {
    return object.eClass().getEAllReferences().stream()
        .filter(reference -> !reference.isContainment())
        .toList();
  }

  private void link(EObject object) {
    for (EReference reference : referencesOf(object)) {
      QualifiedName name = QualifiedName.create(Nodes.referenceText(object, reference));
      IEObjectDescription target = scopes.getScope(object, reference).getSingleElement(name);
      object.eSet(
          reference, target != null ? target.getEObjectOrProxy() : proxy(object, reference));
    }
  }

  /** It points into its own resource, so that an attempt to resolve it loads no other. */
  private static EObject proxy(EObject object, EReference reference) {
    InternalEObject proxy =
        (InternalEObject) DissiFactory.eINSTANCE.create(reference.getEReferenceType());
    URI own = object.eResource().getURI();
    proxy.eSetProxyURI((own != null ? own : URI.createURI("")).appendFragment(NOWHERE));
    return proxy;
  }
}
