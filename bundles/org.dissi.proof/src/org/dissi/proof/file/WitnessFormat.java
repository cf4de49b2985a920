package org.dissi.proof.file;

import java.io.IOException;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.claim.Claim;
import org.dissi.proof.witness.Run;
import org.dissi.proof.witness.Witness;

/** The members of a witness file. */
final class WitnessFormat {
  private WitnessFormat() {}

  static void write(JsonOutput out, Witness witness) throws IOException {
    out.name("value").number(witness.value());
    out.name("everyValue").flag(witness.everyValue());
    out.name("coefficients").numbers(witness.coefficients());
    out.name("run").object(witness.run(), WitnessFormat::writeRun);
  }

  static Witness read(Node node, Claim claim) {
    return new Witness(
        claim,
        node.get("value").orNull(Node::number),
        node.get("everyValue").flag(),
        node.get("coefficients").numbers(),
        run(node.get("run")));
  }

  private static void writeRun(JsonOutput out, Run run) throws IOException {
    out.name("kind").text(run instanceof Run.Cycle ? "cycle" : "from-rest");
    out.name("inputs").list(run.inputs(), JsonOutput::numbers);
    if (run instanceof Run.FromRest rest) {
      out.name("start").numbers(rest.start());
      out.name("lastInput").numbers(rest.lastInput());
    } else if (run instanceof Run.Cycle cycle) {
      out.name("start").numbers(cycle.start());
      out.name("box").object(cycle.box(), WitnessFormat::writeBox);
    }
  }

  private static Run run(Node node) {
    List<List<BigFraction>> inputs = node.get("inputs").list(Node::numbers);
    return switch (node.get("kind").text()) {
      case "from-rest" ->
          new Run.FromRest(
              node.ofFormat2("start").map(Node::numbers).orElse(List.of()),
              inputs,
              node.get("lastInput").numbers());
      case "cycle" ->
          new Run.Cycle(
              node.get("start").numbers(), node.get("box").orNull(WitnessFormat::box), inputs);
      default -> throw node.get("kind").fault("expected \"from-rest\" or \"cycle\"");
    };
  }

  private static void writeBox(JsonOutput out, Run.Box box) throws IOException {
    out.name("radius").numbers(box.radius());
    out.name("preconditioner").matrix(box.preconditioner());
  }

  private static Run.Box box(Node node) {
    return new Run.Box(node.get("radius").numbers(), node.get("preconditioner").matrix());
  }
}
