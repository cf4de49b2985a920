package org.dissi.dsl.syntax;

import java.util.List;
import java.util.StringJoiner;
import org.dissi.dsl.dissi.Clause;
import org.dissi.dsl.dissi.ControllerDecl;
import org.dissi.dsl.dissi.DissiPackage;
import org.dissi.dsl.dissi.Member;
import org.dissi.dsl.dissi.Named;
import org.dissi.dsl.problem.Span;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Where the parts of a model stand in the text, and how they were written. */
public final class Nodes {
  private Nodes() {}

  public static Span span(EObject object) {
    return span(NodeModelUtils.getNode(object));
  }

  /** The text of one feature; that of the whole object if the feature is not set. */
  public static Span span(EObject object, EStructuralFeature feature) {
    List<INode> nodes = NodeModelUtils.findNodesForFeature(object, feature);
    return nodes.isEmpty() ? span(object) : span(nodes.get(0));
  }

  public static Span name(Named named) {
    return span(named, DissiPackage.Literals.NAMED__NAME);
  }

  /** The first word of a member or clause. */
  public static Span keyword(EObject statement) {
    for (ILeafNode leaf : NodeModelUtils.getNode(statement).getLeafNodes()) {
      if (!leaf.isHidden()) {
        return span(leaf);
      }
    }
    return span(statement);
  }

  /** The name that a cross-reference was written with, resolved or not. */
  public static String referenceText(EObject object, EReference reference) {
    return Values.name(
        NodeModelUtils.getTokenText(NodeModelUtils.findNodesForFeature(object, reference).get(0)));
  }

  /** Where a symbol first stands in the object's text, or −1. */
  public static int offsetOf(EObject object, String symbol) {
    for (ILeafNode leaf : NodeModelUtils.getNode(object).getLeafNodes()) {
      if (!leaf.isHidden() && leaf.getText().equals(symbol)) {
        return leaf.getOffset();
      }
    }
    return -1;
  }

  /** The {@link #text} that follows {@code name =} in a member. */
  public static String definition(Member member) {
    String text = text(member);
    return text.substring(text.indexOf('=') + 1).strip();
  }

  /** The object's text on one line, the same whatever its comments and layout. */
  public static String text(EObject object) {
    List<Token> tokens =
        Tokenizer.tokens(prefix(object) + visibleText(object)).stream()
            .filter(
                token ->
                    !token.isHidden()
                        && !token.isMissing()
                        && token.offset() >= prefix(object).length())
            .toList();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < tokens.size(); i++) {
      text.append(
              i > 0
                      && Spacing.between(
                          i > 1 ? tokens.get(i - 2) : null, tokens.get(i - 1), tokens.get(i))
                  ? " "
                  : "")
          .append(tokens.get(i).text());
    }
    return Values.name(text.toString());
  }

  /** Text that puts the object in its context, so that its keywords are recognised. */
  private static String prefix(EObject object) {
    if (object instanceof Member && object.eContainer() instanceof ControllerDecl) {
      return "system S { controller c {";
    }
    if (object instanceof Member) {
      return "system S {";
    }
    return object instanceof Clause ? "system S { verify v {" : "system S { const c = ";
  }

  private static String visibleText(EObject object) {
    StringJoiner text = new StringJoiner(" ");
    for (ILeafNode leaf : NodeModelUtils.getNode(object).getLeafNodes()) {
      if (!leaf.isHidden()) {
        text.add(leaf.getText());
      }
    }
    return text.toString();
  }

  private static Span span(INode node) {
    return new Span(node.getOffset(), node.getLength());
  }
}
