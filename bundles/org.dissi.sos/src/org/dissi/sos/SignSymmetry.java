package org.dissi.sos;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dissi.algebra.Monomial;

/**
 * If flipping the signs of some variables leaves a program as it is, averaging shows that monomials
 * which flip differently need no Gram entry in common. So a basis splits by its exponents'
 * parities, modulo the span of the parities that the program's data have.
 */
final class SignSymmetry {
  /** An echelon basis of that span over GF(2), by each vector's first bit. */
  private final Map<Integer, BitSet> span = new TreeMap<>();

  SignSymmetry(SosProgram program) {
    program.constant().monomials().forEach(this::include);
    program.slope().monomials().forEach(this::include);
    for (Square square : program.squares()) {
      if (square instanceof Square.Multiples multiples) {
        multiples.support().forEach(this::include);
      } else {
        for (List<Monomial> part : square.basis().parts()) {
          for (Monomial product : Bases.products(part, part)) {
            square.contribution(0, product).monomials().forEach(m -> include(m.times(product)));
          }
        }
      }
    }
  }

  private void include(Monomial monomial) {
    BitSet rest = reducedParity(monomial);
    if (!rest.isEmpty()) {
      span.put(rest.nextSetBit(0), rest);
    }
  }

  private BitSet reducedParity(Monomial monomial) {
    BitSet parity = new BitSet();
    for (int v = 0; v < monomial.span(); v++) {
      parity.set(v, monomial.exponent(v) % 2 == 1);
    }
    span.forEach(
        (first, vector) -> {
          if (parity.get(first)) {
            parity.xor(vector);
          }
        });
    return parity;
  }

  Collection<List<Monomial>> split(List<Monomial> basis) {
    Map<BitSet, List<Monomial>> parts = new LinkedHashMap<>();
    basis.forEach(m -> parts.computeIfAbsent(reducedParity(m), key -> new ArrayList<>()).add(m));
    return parts.values();
  }
}
