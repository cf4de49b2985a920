package org.dissi.claim;

import org.dissi.algebra.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * A parameter g whose best provable value is wanted. It adds g·slope to the supply, or g²·slope
 * with g ≥ 0 if {@code squared}.
 *
 * @param index the field's name for g, such as "ℓ2-gain", where the supply is a built-in one with g
 *     as its argument, so that a proof for one value holds for all worse values; otherwise null
 */
public record Objective(
    String name, boolean minimize, boolean squared, Polynomial slope, @Nullable String index) {}
