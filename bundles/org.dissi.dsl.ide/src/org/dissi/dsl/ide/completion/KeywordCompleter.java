package org.dissi.dsl.ide.completion;

import java.util.List;
import org.dissi.dsl.dissi.State;
import org.dissi.dsl.ide.view.Kind;
import org.dissi.dsl.scoping.Declarations;
import org.dissi.dsl.syntax.Keywords;
import org.dissi.dsl.syntax.Token.Block;

/** Proposes keywords and templates where a member or clause can begin or go on. */
final class KeywordCompleter {
  private KeywordCompleter() {}

  static void propose(
      Cursor cursor, Proposals proposals, Declarations declared, List<State> statesWithoutNext) {
    Templates templates = new Templates(proposals, declared);
    String statement = cursor.statement();
    if (statement.equals("from") && !cursor.back(2).is("with")) {
      proposals.add("with", Kind.KEYWORD, "the noise bound that these data meet");
      return;
    }
    if (!cursor.enclosing().isEmpty()
        || (cursor.back(2).startsStatement()
            && cursor.block() == Block.SYSTEM
            && !statement.equals("state")
            && !statement.equals("input"))) {
      return;
    }
    Keywords.statementsOf(cursor.block()).forEach(word -> proposals.add(word, Kind.KEYWORD, ""));
    if (cursor.block() == Block.FILE) {
      templates.systems();
    } else if (cursor.block() == Block.SYSTEM) {
      statesWithoutNext.forEach(
          state ->
              proposals.template(
                  "next " + state.getName() + " = ...",
                  Kind.TEMPLATE,
                  "this state has no successor yet",
                  "next " + state.getName() + " = «»"));
      templates.members();
      if (statement.equals("noise")
          && cursor.member().stream().noneMatch(token -> token.is("through"))) {
        proposals.template(
            "through", Kind.KEYWORD, "the noise enters as B·d", "through «[[0], [1]]»");
      }
    } else if (cursor.block() == Block.VERIFY) {
      templates.clauses();
      if (statement.equals("storage") && !cursor.back(1).is("parametrized")) {
        proposals.add(
            "parametrized", Kind.KEYWORD, "the storage function depends on the coefficients too");
      }
    }
  }
}
