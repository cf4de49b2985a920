package org.dissi.dsl.translation;

import java.util.List;
import java.util.stream.IntStream;
import org.dissi.algebra.Monomial;
import org.dissi.algebra.Polynomial;
import org.dissi.claim.Controller;
import org.dissi.claim.Dissipativity;
import org.dissi.claim.Incremental;
import org.dissi.claim.Invariance;
import org.dissi.claim.LinearOutput;
import org.dissi.claim.Plant;
import org.dissi.claim.Property;
import org.dissi.claim.Region;
import org.dissi.dsl.dissi.Clause;
import org.dissi.dsl.dissi.IncrementalClause;
import org.dissi.dsl.dissi.ObjectiveClause;
import org.dissi.dsl.dissi.OnClause;
import org.dissi.dsl.dissi.RegionDecl;
import org.dissi.dsl.dissi.StartingClause;
import org.dissi.dsl.dissi.StaysClause;
import org.dissi.dsl.dissi.SupplyClause;
import org.dissi.dsl.dissi.UnderClause;
import org.dissi.dsl.dissi.Verify;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.problem.Problem;
import org.dissi.dsl.syntax.Nodes;
import org.dissi.dsl.translation.claim.Supplies;
import org.dissi.dsl.translation.expression.Invalid;
import org.dissi.dsl.translation.expression.Step;
import org.dissi.dsl.translation.loop.ControllerPlan;
import org.dissi.dsl.translation.loop.Loop;
import org.dissi.dsl.translation.loop.Staying;
import org.jspecify.annotations.Nullable;

/** Translates the clauses of one claim that say what is claimed, of which loop, and where. */
final class PropertyClauses {
  final @Nullable Controller controller;

  private final Verify verify;
  private final Loop loop;
  private final Supplies supplies;
  private final @Nullable StaysClause stays;

  PropertyClauses(Verify verify, SystemGenerator system) throws Invalid {
    this.verify = verify;
    UnderClause under = Claims.single(verify, UnderClause.class, "'under'");
    ControllerPlan plan =
        under == null ? null : system.controller(Invalid.linked(under.getController()));
    controller = plan == null ? null : plan.controller();
    loop = plan == null ? system.open : plan.loop();
    supplies = new Supplies(loop, system.matrices);
    stays = Claims.single(verify, StaysClause.class, "'stays in'");
  }

  Region region() throws Invalid {
    OnClause on = Claims.single(verify, OnClause.class, "'on'");
    if (stays == null) {
      return on == null ? Region.EVERYWHERE : region(on.getRegion(), on);
    }
    if (on != null) {
      throw new Invalid(
          Problem.error(
                  Nodes.span(on),
                  Code.DUPLICATE_CLAUSE,
                  "'stays in' names the claim's region, and takes the place of 'on'. Remove this clause.")
              .withFix("Remove the clause", Nodes.span(on), ""));
    }
    RegionDecl named = stays.getRegion();
    return shownAt(stays, () -> loop.regionToStayIn(Invalid.linked(named)));
  }

  private Region region(RegionDecl region, Clause clause) throws Invalid {
    return shownAt(clause, () -> loop.region(Invalid.linked(region)));
  }

  Property property() throws Invalid {
    StartingClause starting = Claims.single(verify, StartingClause.class, "'starting in'");
    if (stays == null) {
      if (starting != null) {
        throw new Invalid(
            starting,
            Code.MISSING_CLAUSE,
            "'starting in' needs a region that the runs stay in: add stays in <region>.");
      }
      return supplied();
    }
    boolean supplied =
        verify.getClauses().stream()
            .anyMatch(
                clause ->
                    clause instanceof SupplyClause
                        || clause instanceof ObjectiveClause
                        || clause instanceof IncrementalClause);
    Property along = supplied ? supplied() : Invariance.NO_SUPPLY;
    Staying staying = new Staying(loop, stays, region());
    return starting == null
        ? staying.fromRest(along)
        : staying.from(region(starting.getRegion(), starting), starting, along);
  }

  private Property supplied() throws Invalid {
    SupplyClause clause = Claims.single(verify, SupplyClause.class, "supply");
    if (clause == null) {
      throw new Invalid(
          Nodes.name(verify),
          Code.MISSING_CLAUSE,
          "'" + verify.getName() + "' needs a supply, such as supply l2gain(2) or supply passive.");
    }
    ObjectiveClause objective =
        Claims.single(verify, ObjectiveClause.class, "minimize or maximize");
    boolean incremental = Claims.single(verify, IncrementalClause.class, "'incremental'") != null;
    return shownAt(
        clause,
        () ->
            incremental
                ? new Incremental(supplies.incremental().supply(clause, objective))
                : new Dissipativity(supplies.supply(clause, objective)));
  }

  /** None unless all are linear. */
  List<LinearOutput> outputs() throws Invalid {
    List<Polynomial> open = loop.expressions.vector(loop.outputs);
    if (!areLinear(open)) {
      return List.of();
    }
    List<Polynomial> closed = loop.closed(open, verify);
    return IntStream.range(0, areLinear(closed) ? closed.size() : 0)
        .mapToObj(i -> new LinearOutput(loop.outputs.get(i).getName(), closed.get(i)))
        .toList();
  }

  private static boolean areLinear(List<Polynomial> signals) {
    return signals.stream().allMatch(signal -> signal.degree() <= 1);
  }

  /** Books the work of putting the controller into the plant's powers of its inputs. */
  void requireAffordable(Plant plant) throws Invalid {
    for (Plant.Dynamics row : controller == null ? List.<Plant.Dynamics>of() : plant.next()) {
      for (List<Monomial> terms : List.of(row.known().monomials(), row.basis())) {
        loop.closed(
            terms.stream()
                .filter(term -> term.partFrom(plant.stateCount()).degree() > 1)
                .map(Polynomial::of)
                .toList(),
            verify);
      }
    }
  }

  /**
   * A region or supply that names a controller's signal is sound: the clause that uses it is not.
   */
  private static <T> T shownAt(Clause clause, Step<T> step) throws Invalid {
    try {
      return step.run();
    } catch (Invalid e) {
      throw e.has(Code.MISSING_CONTROLLER)
          ? new Invalid(clause, Code.MISSING_CONTROLLER, e.problems().get(0).message())
          : e;
    }
  }
}
