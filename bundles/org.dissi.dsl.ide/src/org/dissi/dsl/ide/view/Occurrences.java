package org.dissi.dsl.ide.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dissi.dsl.Specification;
import org.dissi.dsl.dissi.Builtin;
import org.dissi.dsl.dissi.Member;
import org.dissi.dsl.dissi.Named;
import org.dissi.dsl.dissi.RegionDecl;
import org.dissi.dsl.dissi.SupplyDecl;
import org.dissi.dsl.dissi.SystemDecl;
import org.dissi.dsl.problem.Span;
import org.dissi.dsl.scoping.Declarations;
import org.dissi.dsl.scoping.Linker;
import org.dissi.dsl.syntax.Nodes;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Every name in a text that stands for something, with the thing that it stands for. */
public final class Occurrences {
  /** A declaration, or a resolved cross-reference to one. */
  public record Occurrence(Span span, Named target) {}

  private final List<Occurrence> all = new ArrayList<>();

  /** Names in a region or a supply that stand for the signal of every controller that has one. */
  private final Set<List<Object>> shared = new HashSet<>();

  public Occurrences(Specification specification) {
    specification.analysis().syntax().model().eAllContents().forEachRemaining(this::add);
    all.sort(Comparator.comparingInt(occurrence -> occurrence.span().offset()));
  }

  private void add(EObject object) {
    if (object instanceof Named named) {
      all.add(new Occurrence(Nodes.name(named), named));
    }
    for (EReference reference : Linker.referencesOf(object)) {

      if (object.eGet(reference) instanceof Named target && !target.eIsProxy()) {
        all.add(new Occurrence(Nodes.span(object, reference), target));
        Member user = EcoreUtil2.getContainerOfType(object, Member.class);
        if (Declarations.isControllerSignal(target)
            && (user instanceof RegionDecl || user instanceof SupplyDecl)) {
          shared.add(nameInSystem(target));
        }
      }
    }
  }

  public @Nullable Occurrence at(int offset) {
    return all.stream()
        .filter(occurrence -> occurrence.span().touches(offset))
        .findFirst()
        .orElse(null);
  }

  /** The same, but not for a built-in function. */
  public @Nullable Occurrence declaredAt(int offset) {
    Occurrence found = at(offset);
    return found == null || found.target() instanceof Builtin ? null : found;
  }

  /** Every place of the declared name at the offset, in text order. */
  public List<Span> ofNameAt(int offset) {
    Occurrence found = declaredAt(offset);
    return found == null ? List.of() : of(found.target());
  }

  public List<Span> of(Named target) {
    return all.stream()
        .filter(occurrence -> isSame(occurrence.target(), target))
        .map(Occurrence::span)
        .toList();
  }

  private boolean isSame(Named one, Named other) {
    return one.equals(other)
        || (Declarations.isControllerSignal(one)
            && Declarations.isControllerSignal(other)
            && nameInSystem(one).equals(nameInSystem(other))
            && shared.contains(nameInSystem(one)));
  }

  private static List<Object> nameInSystem(Named signal) {
    return List.of(EcoreUtil2.getContainerOfType(signal, SystemDecl.class), signal.getName());
  }
}
