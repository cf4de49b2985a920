package org.dissi.verify;

import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.fraction.BigFraction;
import org.dissi.claim.Claim;
import org.dissi.proof.checked.Checked;
import org.dissi.proof.witness.Witness;
import org.dissi.verify.doubt.Doubt;
import org.dissi.verify.doubt.Review;
import org.dissi.verify.progress.Progress;
import org.dissi.verify.result.Result;
import org.jspecify.annotations.Nullable;

/** Adds the doubts to each proof of one claim, also to those on the way to the best. */
final class Doubter implements Progress {
  private final Claim claim;
  private final Progress follower;
  private @Nullable Review review;
  private Result.@Nullable Proof reviewed;
  private List<Doubt> doubts = List.of();

  Doubter(Claim claim, Progress follower) {
    this.claim = claim;
    this.follower = follower;
  }

  private synchronized Result doubted(Result result, boolean last) {
    Result.Proof proof = result.proof();
    List<BigFraction> allowed = result.allowedSystem();
    if (proof == null || allowed == null || claim.experiments().isEmpty()) {
      return result;
    }
    if (review == null) {
      review = new Review(claim);
    }
    if (reviewed == null
        || !reviewed.storage().equals(proof.storage())
        || !Objects.equals(reviewed.bound(), proof.bound())) {
      doubts = review.doubts(proof.bound(), proof.storage(), allowed);
      reviewed = proof;
    }
    Checked<Witness> witness = result.witness();
    List<BigFraction> worst = witness == null ? allowed : witness.evidence().coefficients();
    return result.with(
        doubts, last ? review.unexcited(proof.bound(), worst).stream().toList() : List.of());
  }

  /** The final result, which also gets the notes. */
  Result finish(Result result) {
    return doubted(result, true);
  }

  @Override
  public boolean cancelled() {
    return follower.cancelled();
  }

  @Override
  public void status(String activity) {
    follower.status(activity);
  }

  @Override
  public void improved(Result best) {
    follower.improved(doubted(best, false));
  }
}
