package org.dissi.dsl.scoping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dissi.dsl.dissi.Builtin;
import org.dissi.dsl.dissi.DissiFactory;
import org.dissi.dsl.dissi.DissiPackage;
import org.dissi.dsl.dissi.Inputs;
import org.dissi.dsl.dissi.Local;
import org.dissi.dsl.dissi.Member;
import org.dissi.dsl.dissi.Named;
import org.dissi.dsl.dissi.NoiseDecl;
import org.dissi.dsl.dissi.ObjectiveClause;
import org.dissi.dsl.dissi.Reference;
import org.dissi.dsl.dissi.States;
import org.dissi.dsl.dissi.SupplyDecl;
import org.dissi.dsl.dissi.SystemDecl;
import org.dissi.dsl.dissi.Verify;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/**
 * The names of one system. States, inputs, constants, outputs, bases and supplies share one name
 * space; regions, data sets, noise bounds and claims each have their own.
 */
public final class Declarations {
  private static final List<Builtin> BUILTINS = builtins();

  private final List<Named> declared = new ArrayList<>();
  private final Map<String, List<Named>> byName = new HashMap<>();
  private final Map<Member, Map<String, Local>> locals = new HashMap<>();

  public Declarations(SystemDecl system) {
    for (Member member : system.getMembers()) {
      if (member instanceof States states) {
        declared.addAll(states.getVariables());
      } else if (member instanceof Inputs inputs) {
        declared.addAll(inputs.getVariables());
      } else if (member instanceof Named named) {
        declared.add(named);
      }
      Map<String, Local> own = new LinkedHashMap<>();
      localsOf(member).forEach(local -> own.putIfAbsent(local.getName(), local));
      locals.put(member, own);
    }
    Stream.concat(declared.stream(), BUILTINS.stream())
        .forEach(
            named -> byName.computeIfAbsent(named.getName(), name -> new ArrayList<>()).add(named));
  }

  /** They get a resource of their own, since EMF takes a reference to none for a broken one. */
  private static List<Builtin> builtins() {
    List<Builtin> all = Arrays.stream(Functions.values()).map(Declarations::builtin).toList();
    new ResourceImpl(URI.createURI("dissi:/functions")).getContents().addAll(all);
    return all;
  }

  private static Builtin builtin(Functions function) {
    Builtin builtin = DissiFactory.eINSTANCE.createBuiltin();
    builtin.setName(function.word());
    return builtin;
  }

  /** The declarations of a kind, in the order of the text. */
  public <T extends Named> List<T> all(Class<T> kind) {
    return declared.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** The noise channels, parameters or objective that a member declares for itself. */
  public static List<Local> localsOf(Member member) {
    if (member instanceof NoiseDecl noise) {
      return noise.getChannels();
    }
    if (member instanceof Verify verify) {
      return EcoreUtil2.typeSelect(verify.getClauses(), ObjectiveClause.class).stream()
          .map(ObjectiveClause::getParameter)
          .toList();
    }
    return member instanceof SupplyDecl supply ? supply.getParameters() : List.of();
  }

  /** What a reference of this object can name, nearest first. */
  public List<Named> visible(EObject object, EReference reference) {
    return Stream.<Collection<? extends Named>>of(localsAround(object).values(), declared, BUILTINS)
        .<Named>flatMap(Collection::stream)
        .filter(named -> fits(named, object, reference))
        .toList();
  }

  /** What the name means in a reference of this object, or null. */
  public @Nullable Named find(String name, EObject object, EReference reference) {
    return candidates(name, object)
        .filter(named -> fits(named, object, reference))
        .findFirst()
        .orElse(null);
  }

  /** Anything of this name that can be seen from the object, whatever its kind. */
  public @Nullable Named any(String name, EObject object) {
    return candidates(name, object).findFirst().orElse(null);
  }

  private Stream<Named> candidates(String name, EObject object) {
    return Stream.concat(
        Stream.ofNullable(localsAround(object).get(name)),
        byName.getOrDefault(name, List.of()).stream());
  }

  private Map<String, Local> localsAround(EObject object) {
    return locals.getOrDefault(EcoreUtil2.getContainerOfType(object, Member.class), Map.of());
  }

  /** A call sees only functions and supplies, so a state may be named like one. */
  private static boolean fits(Named named, EObject object, EReference reference) {
    if (object instanceof Reference use && use.isCall()) {
      return named instanceof Builtin || named instanceof SupplyDecl;
    }
    return reference.getEReferenceType().isInstance(named);
  }

  /** The kind of a declaration, with its article. */
  public static String describe(Named named) {
    if (named instanceof Local) {
      return named.eContainer() instanceof NoiseDecl
          ? "a noise channel"
          : named.eContainer() instanceof SupplyDecl ? "a parameter" : "the objective";
    }
    return describe(named.eClass());
  }

  public static String describe(EClass kind) {
    return switch (kind.getClassifierID()) {
      case DissiPackage.SYSTEM_DECL -> "a system";
      case DissiPackage.STATE -> "a state";
      case DissiPackage.INPUT -> "an input";
      case DissiPackage.VARIABLE -> "a state or an input";
      case DissiPackage.CONSTANT -> "a constant";
      case DissiPackage.OUTPUT -> "an output";
      case DissiPackage.BASIS_DECL -> "a basis";
      case DissiPackage.SUPPLY_DECL -> "a supply";
      case DissiPackage.REGION_DECL -> "a region";
      case DissiPackage.DATA_DECL -> "a data set";
      case DissiPackage.NOISE_DECL -> "a noise bound";
      case DissiPackage.VERIFY -> "a claim";
      case DissiPackage.BUILTIN -> "a function";
      default -> "a name";
    };
  }
}
