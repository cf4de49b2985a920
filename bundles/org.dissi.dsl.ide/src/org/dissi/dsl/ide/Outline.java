package org.dissi.dsl.ide;

import java.util.List;
import java.util.stream.Stream;
import org.dissi.dsl.dissi.DissiPackage;
import org.dissi.dsl.dissi.Inputs;
import org.dissi.dsl.dissi.Member;
import org.dissi.dsl.dissi.Named;
import org.dissi.dsl.dissi.States;
import org.dissi.dsl.generator.Analysis;
import org.dissi.dsl.syntax.Nodes;
import org.dissi.dsl.validation.Spelling;
import org.eclipse.emf.ecore.EReference;

/** The systems of a text, each with its members. */
final class Outline {
  private Outline() {}

  static List<OutlineEntry> of(Analysis analysis) {
    return analysis.syntax().model().getSystems().stream()
        .map(
            system ->
                named(system, "", system.getMembers().stream().flatMap(Outline::entries).toList()))
        .toList();
  }

  private static Stream<OutlineEntry> entries(Member member) {
    if (member instanceof States states) {
      return states.getVariables().stream().map(state -> named(state, "state", List.of()));
    }
    if (member instanceof Inputs inputs) {
      return inputs.getVariables().stream().map(input -> named(input, "input", List.of()));
    }
    if (member instanceof Named named) {
      return Stream.of(named(named, Descriptions.brief(named), List.of()));
    }
    EReference state = DissiPackage.Literals.NEXT__STATE;
    return Stream.of(
        new OutlineEntry(
            "next " + Nodes.referenceText(member, state),
            Kind.NEXT,
            Spelling.shorten(Nodes.definition(member)),
            Nodes.span(member),
            Nodes.span(member, state),
            List.of()));
  }

  private static OutlineEntry named(Named named, String detail, List<OutlineEntry> children) {
    return new OutlineEntry(
        named.getName(), Kind.of(named), detail, Nodes.span(named), Nodes.name(named), children);
  }
}
