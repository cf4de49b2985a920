package org.dissi.dsl.translation.expression;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.dissi.dsl.dissi.Named;
import org.dissi.dsl.problem.Code;
import org.dissi.dsl.syntax.Nodes;

/** Translates each declaration once, and finds those that are defined by themselves. */
public final class Memo<T> {
  private final Map<Named, T> values = new HashMap<>();
  private final Map<Named, Invalid> failures = new HashMap<>();
  private final Set<Named> underway = new HashSet<>();

  public T get(Named declaration, Step<T> step) throws Invalid {
    T known = values.get(declaration);
    if (known != null) {
      return known;
    }
    Invalid failure = failures.get(declaration);
    if (failure != null) {
      throw failure;
    }
    if (!underway.add(declaration)) {
      throw cycle(declaration);
    }
    try {
      T value = step.run();
      values.put(declaration, value);
      return value;
    } catch (Invalid e) {
      failures.put(declaration, e);
      throw e;
    } finally {
      underway.remove(declaration);
    }
  }

  public static Invalid cycle(Named declaration) {
    return new Invalid(
        Nodes.name(declaration),
        Code.CYCLE,
        "'" + declaration.getName() + "' is defined in terms of itself.");
  }
}
