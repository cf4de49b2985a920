package org.dissi.proof.file;

import java.io.IOException;
import org.dissi.claim.Claim;
import org.dissi.proof.contradiction.DataContradiction;
import org.dissi.proof.contradiction.DataContradiction.CumulativeTerm;
import org.dissi.proof.contradiction.DataContradiction.SampleTerm;
import org.dissi.proof.contradiction.DataContradiction.Square;

/** The members of a contradiction file. */
final class ContradictionFormat {
  private ContradictionFormat() {}

  static void write(JsonOutput out, DataContradiction contradiction) throws IOException {
    out.name("margin").number(contradiction.margin());
    out.name("equationWeight").number(contradiction.equationWeight());
    out.name("sampleTerms").objects(contradiction.sampleTerms(), ContradictionFormat::writeSample);
    out.name("cumulativeTerms")
        .objects(contradiction.cumulativeTerms(), ContradictionFormat::writeCumulative);
  }

  static DataContradiction read(Node node, Claim claim) {
    return new DataContradiction(
        claim,
        node.get("sampleTerms").list(ContradictionFormat::sample),
        node.get("cumulativeTerms")
            .list(claim.experiments().size(), ContradictionFormat::cumulative),
        node.get("equationWeight").number(),
        node.get("margin").number());
  }

  private static void writeSample(JsonOutput out, SampleTerm term) throws IOException {
    out.name("experiment").index(term.experiment());
    out.name("sample").index(term.sample());
    out.name("constraints").row(term.constraints(), JsonOutput::index);
    out.name("weight").number(term.weight());
    out.name("squares")
        .objects(
            term.squares(),
            (member, square) -> {
              member.name("weight").number(square.weight());
              member.name("root").polynomial(square.root());
            });
  }

  private static SampleTerm sample(Node node) {
    return new SampleTerm(
        node.get("experiment").index(),
        node.get("sample").index(),
        node.get("constraints").list(2, Node::index),
        node.get("squares")
            .list(s -> new Square(s.get("weight").number(), s.get("root").polynomial())),
        node.get("weight").number());
  }

  private static void writeCumulative(JsonOutput out, CumulativeTerm term) throws IOException {
    out.name("experiment").index(term.experiment());
    out.name("directions").list(term.directions(), JsonOutput::numbers);
  }

  private static CumulativeTerm cumulative(Node node) {
    return new CumulativeTerm(
        node.get("experiment").index(), node.get("directions").list(100, Node::numbers));
  }
}
