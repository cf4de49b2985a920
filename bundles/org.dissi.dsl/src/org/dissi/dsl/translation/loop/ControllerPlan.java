package org.dissi.dsl.translation.loop;

import java.util.Map;
import org.dissi.algebra.Polynomial;
import org.dissi.claim.Controller;
import org.dissi.dsl.dissi.Symbol;

/**
 * A controller without errors, and the loop that it closes.
 *
 * @param values of its constants and outputs, in the loop's variables
 */
public record ControllerPlan(Controller controller, Loop loop, Map<Symbol, Polynomial> values) {}
