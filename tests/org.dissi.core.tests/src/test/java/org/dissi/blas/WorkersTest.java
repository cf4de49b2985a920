package org.dissi.blas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkersTest {
  @Test
  void nestedRangesCoverEveryIndexOnce() {
    int[] visits = new int[50 * 77];
    Workers.forEach(
        50,
        outer ->
            Workers.forRanges(
                77,
                1e5 * outer,
                (from, to) -> {
                  for (int inner = from; inner < to; inner++) {
                    visits[77 * outer + inner]++;
                  }
                }));
    int[] once = new int[visits.length];
    Arrays.fill(once, 1);
    assertArrayEquals(once, visits);
  }

  @Test
  void aTaskFailureReachesTheCaller() {
    Exception failure =
        assertThrows(
            IllegalStateException.class,
            () ->
                Workers.forEach(
                    100,
                    task -> {
                      if (task == 61) {
                        throw new IllegalStateException("task 61");
                      }
                    }));
    assertEquals("task 61", failure.getMessage());
  }
}
