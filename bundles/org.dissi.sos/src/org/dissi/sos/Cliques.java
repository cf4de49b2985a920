package org.dissi.sos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.dissi.algebra.Monomial;

/**
 * The basis of a sum of squares, in parts that may overlap. Each part has a Gram matrix of its own,
 * and they add up to one in which monomials that share no part have a zero.
 */
public record Cliques(List<List<Monomial>> parts) {
  /** One full Gram matrix. */
  public static Cliques of(Collection<Monomial> basis) {
    return new Cliques(List.of(List.copyOf(basis)));
  }

  /** The groups that no other contains. */
  public static Cliques maximal(Collection<? extends Collection<Monomial>> groups) {
    List<Set<Monomial>> kept = new ArrayList<>();
    for (Collection<Monomial> group :
        groups.stream().sorted(Comparator.comparingInt(group -> -group.size())).toList()) {
      if (!group.isEmpty() && kept.stream().noneMatch(larger -> larger.containsAll(group))) {
        kept.add(new HashSet<>(group));
      }
    }
    return new Cliques(kept.stream().map(part -> part.stream().sorted().toList()).toList());
  }

  /**
   * The cliques of a chordal graph in which each group lies within one. On a chordal graph they
   * make every semidefinite matrix that has its zeros, so splitting loses nothing more.
   */
  public static Cliques covering(Collection<? extends Collection<Monomial>> groups) {
    Set<Monomial> all = new TreeSet<>();
    groups.forEach(all::addAll);
    Bases.admit(all.size());
    List<Monomial> nodes = List.copyOf(all);
    Map<Monomial, Integer> numbers = new HashMap<>();
    nodes.forEach(node -> numbers.put(node, numbers.size()));
    BitSet[] around = new BitSet[nodes.size()];
    Arrays.setAll(around, node -> new BitSet());
    for (Collection<Monomial> group : groups) {
      BitSet members = new BitSet();
      group.stream().mapToInt(numbers::get).forEach(members::set);
      members.stream().forEach(node -> around[node].or(members));
    }
    return new Cliques(
        eliminate(around).stream()
            .map(clique -> clique.stream().mapToObj(nodes::get).toList())
            .toList());
  }

  /** Takes out the node with the fewest neighbours and joins those, until none is left. */
  private static List<BitSet> eliminate(BitSet[] around) {
    List<BitSet> cliques = new ArrayList<>();
    int[] degrees = Arrays.stream(around).mapToInt(BitSet::cardinality).toArray();
    for (int step = 0; step < around.length; step++) {
      int least = 0;
      for (int node = 1; node < around.length; node++) {
        least = degrees[node] < degrees[least] ? node : least;
      }
      int taken = least;
      BitSet clique = around[taken];
      if (cliques.stream().noneMatch(c -> c.get(taken) && clique.stream().allMatch(c::get))) {
        cliques.add(clique);
      }
      degrees[taken] = Integer.MAX_VALUE;
      for (int node = clique.nextSetBit(0); node >= 0; node = clique.nextSetBit(node + 1)) {
        if (node != taken) {
          around[node].or(clique);
          around[node].clear(taken);
          degrees[node] = around[node].cardinality();
        }
      }
    }
    return cliques;
  }

  /** With these monomials in every part. */
  public Cliques with(List<Monomial> further) {
    return new Cliques(
        parts.stream()
            .map(part -> Stream.concat(part.stream(), further.stream()).toList())
            .toList());
  }

  /** The b for which some part holds both the factors and their multiples by b. */
  public Cliques quotient(List<Monomial> factors) {
    List<List<Monomial>> quotients = new ArrayList<>();
    for (List<Monomial> part : parts) {
      if (part.size() >= factors.size() && part.containsAll(factors)) {
        Set<Monomial> members = new HashSet<>(part);
        quotients.add(
            Bases.withDivisors(part).stream()
                .filter(b -> factors.stream().allMatch(f -> members.contains(b.times(f))))
                .toList());
      }
    }
    return maximal(quotients);
  }

  /**
   * The number of monomials that the Gram matrices make. They are told apart by a 64-bit code that
   * adds up under multiplication, which spares building them.
   */
  public int productCount() {
    long[] products =
        new long[parts.stream().mapToInt(part -> part.size() * (part.size() + 1) / 2).sum()];
    int filled = 0;
    for (List<Monomial> part : parts) {
      long[] codes = part.stream().mapToLong(Cliques::code).toArray();
      for (int i = 0; i < codes.length; i++) {
        for (int j = 0; j <= i; j++) {
          products[filled++] = codes[i] + codes[j];
        }
      }
    }
    Arrays.sort(products);
    int count = 0;
    for (int k = 0; k < products.length; k++) {
      count += k == 0 || products[k] != products[k - 1] ? 1 : 0;
    }
    return count;
  }

  private static long code(Monomial monomial) {
    SplittableRandom ofVariables = new SplittableRandom(0);
    long code = 0;
    for (int v = 0; v < monomial.span(); v++) {
      code += monomial.exponent(v) * ofVariables.nextLong();
    }
    return code;
  }
}
