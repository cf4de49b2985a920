package org.dissi.sos;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.dissi.algebra.Monomial;
import org.junit.jupiter.api.Test;

class CliquesTest {
  private static List<Monomial> variables(int... indices) {
    return IntStream.of(indices).mapToObj(Monomial::variable).toList();
  }

  @Test
  void aRingSplitsIntoTrianglesAndAPathIntoItsEdges() {
    List<List<Monomial>> edges =
        IntStream.range(0, 9).mapToObj(i -> variables(i, (i + 1) % 9)).toList();
    assertEquals(
        List.of(3, 3, 3, 3, 3, 3, 3),
        Cliques.covering(edges).parts().stream().map(List::size).toList());
    assertEquals(
        Set.copyOf(edges.subList(0, 8)), Set.copyOf(Cliques.covering(edges.subList(0, 8)).parts()));
  }

  @Test
  void randomGroupsAreCoveredAndTheirProductsCounted() {
    Random random = new Random(4);
    List<Monomial> all = Bases.upTo(3, 0, 4);
    for (int trial = 0; trial < 100; trial++) {
      List<List<Monomial>> groups = new ArrayList<>();
      for (int count = 1 + random.nextInt(25); count > 0; count--) {
        groups.add(random.ints(1 + random.nextInt(4), 0, all.size()).mapToObj(all::get).toList());
      }
      Cliques cliques = Cliques.covering(groups);
      for (List<Monomial> group : groups) {
        assertTrue(cliques.parts().stream().anyMatch(part -> part.containsAll(group)));
      }
      assertEquals(cliques.parts().size(), Cliques.maximal(cliques.parts()).parts().size());
      Set<Monomial> products = new HashSet<>();
      cliques.parts().forEach(part -> products.addAll(Bases.products(part, part)));
      assertEquals(products.size(), cliques.productCount());
    }
  }
}
