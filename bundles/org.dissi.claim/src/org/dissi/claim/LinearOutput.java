package org.dissi.claim;

import org.dissi.algebra.Polynomial;

/**
 * An output of a loop, for plots. No check reads it, and evidence files do not keep it.
 *
 * @param value of degree 1 at most, in the loop's variables
 */
public record LinearOutput(String name, Polynomial value) {}
