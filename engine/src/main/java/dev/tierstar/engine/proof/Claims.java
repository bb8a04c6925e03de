package dev.tierstar.engine.proof;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.lattice.Stretch;
import dev.tierstar.storage.directory.StoreException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The tree that a proof's steps make. A claim's bound is the greatest that its own steps give, or
 * its splits by adding up, or its branches by their least case. Thread safe.
 */
final class Claims {
  static final int ROOT = 0;

  private static final class Claim {
    /** Null for a case. */
    final @Nullable Stretch stretch;

    final @Nullable Division of;
    long lowerBound;
    int lastStep = -1;

    Claim(@Nullable Stretch stretch, @Nullable Division of, long lowerBound) {
      this.stretch = stretch;
      this.of = of;
      this.lowerBound = lowerBound;
    }
  }

  /** A split or a branch. {@code outside} is the cost of a split's certain columns. */
  private record Division(Claim whole, boolean isSplit, long outside, List<Claim> parts) {
    long lowerBound() {
      LongStream bounds = parts.stream().mapToLong(part -> part.lowerBound);
      return isSplit ? outside + bounds.sum() : bounds.min().orElseThrow();
    }
  }

  private final List<Claim> claims = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  Claims(Stretch whole) {
    claims.add(new Claim(whole, null, Long.MIN_VALUE));
  }

  /** Takes a step, and returns the number of the first claim that it adds, if it adds any. */
  synchronized int take(Step step) {
    Claim claim = claims.get(step.claim());
    int first = claims.size();
    switch (step.rule()) {
      case FILTER -> append(claim, step);
      case SPLIT -> split(claim, step);
      case BRANCH -> branch(claim, step);
      default -> bound(claim, step);
    }
    return first;
  }

  synchronized long lowerBound(int claim) {
    return claims.get(claim).lowerBound;
  }

  /** Returns the latest claim about all alignments of a stretch. */
  synchronized int about(Stretch stretch) {
    return IntStream.range(0, claims.size())
        .filter(claim -> stretch.equals(claims.get(claim).stretch))
        .max()
        .orElseThrow(() -> StoreException.damaged("the manifest's proof lacks one of its pieces"));
  }

  synchronized List<Step> steps() {
    return List.copyOf(steps);
  }

  /** Of a run of bounds by one rule, the last says it all. */
  private void bound(Claim claim, Step step) {
    if (step.cost() <= claim.lowerBound) {
      return;
    } else if (claim.lastStep >= 0 && steps.get(claim.lastStep).rule() == step.rule()) {
      steps.set(claim.lastStep, step);
    } else {
      append(claim, step);
    }
    raise(claim, step.cost());
  }

  /** The other stretches need cost no more than they do, so each has at most the whole gap. */
  private void split(Claim whole, Step step) {
    List<Step.Part> parts = requireNonNull(step.parts());
    long outside = step.cost() - parts.stream().mapToLong(Step.Part::cost).sum();
    long gap = step.cost() - whole.lowerBound;
    Division division = new Division(whole, true, outside, new ArrayList<>());
    parts.forEach(
        part -> division.parts.add(new Claim(part.stretch(), division, part.cost() - gap)));
    divide(division, step);
  }

  private void branch(Claim whole, Step step) {
    Division division = new Division(whole, false, 0, new ArrayList<>());
    while (division.parts.size() < step.cost()) {
      division.parts.add(new Claim(null, division, whole.lowerBound));
    }
    divide(division, step);
  }

  private void divide(Division division, Step step) {
    claims.addAll(division.parts);
    append(division.whole, step);
    raise(division.whole, division.lowerBound());
  }

  private void append(Claim claim, Step step) {
    claim.lastStep = steps.size();
    steps.add(step);
  }

  private static void raise(Claim first, long bound) {
    Claim claim = first;
    for (long next = bound; next > claim.lowerBound; ) {
      claim.lowerBound = next;
      Division division = claim.of;
      if (division != null) {
        next = division.lowerBound();
        claim = division.whole;
      }
    }
  }
}
