package dev.tierstar.engine.proof;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.model.lattice.Stretch;
import dev.tierstar.storage.directory.StoreException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The tree that a proof's steps make. A claim's bound is the greatest that its own steps give, or
 * its splits by adding up, or its branches by their least branch node. Thread safe.
 */
final class Claims {
  static final int ROOT = 0;

  private static final class Claim {
    /** Null for a branch node. */
    final @Nullable Stretch stretch;

    final @Nullable Division of;
    long lowerBound;

    /** The numbers of its steps, in their order. */
    final IntArrayList own = new IntArrayList(1);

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

  /** By the number of its step. */
  private final Map<Integer, Division> divisions = new HashMap<>();

  final Witnesses witnesses;

  Claims(Stretch whole, Witnesses witnesses) {
    this.witnesses = witnesses;
    claims.add(new Claim(whole, null, Long.MIN_VALUE));
  }

  /** Takes a step, and returns the number of the first claim that it adds, if it adds any. */
  int take(Step step) {
    return take(step, Witnesses.NONE);
  }

  /** The same for a new step. Its witness is made only if it will be kept. */
  synchronized int take(Step step, Supplier<int[]> witness) {
    Claim claim = claims.get(step.claim());
    int first = claims.size();
    switch (step.rule()) {
      case FILTER -> append(claim, witnesses.keep(step, witness, null));
      case SPLIT -> split(claim, witnesses.keep(step, witness, null));
      case BRANCH -> branch(claim, witnesses.keep(step, witness, null));
      default -> bound(claim, step, witness);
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
        .orElseThrow(
            () -> StoreException.damaged("the manifest's proof lacks one of its subproblems"));
  }

  synchronized List<Step> steps() {
    return List.copyOf(steps);
  }

  /** Returns the steps that the whole problem's bound needs. */
  synchronized Derivation derivation() {
    return derivation(claims.get(ROOT), lowerBound(ROOT));
  }

  /**
   * Takes a claim's first step that reaches a bound. A split or a branch that is the first to do so
   * has gained on what the claim had before, so none of its parts rests on the bound that it was
   * born with.
   */
  private Derivation derivation(Claim claim, long bound) {
    List<Step> needed = new ArrayList<>();
    for (int number : claim.own.toArray()) {
      Step step = steps.get(number);
      Division division = divisions.get(number);
      boolean suffices = (division != null ? division.lowerBound() : step.cost()) >= bound;
      if (step.rule() == Step.Rule.FILTER ? step.cost() >= bound - 1 : suffices) {
        needed.add(step);
      }
      if (suffices && step.rule() != Step.Rule.FILTER) {
        return new Derivation(
            bound,
            needed,
            division == null
                ? List.of()
                : division.parts.stream()
                    .map(part -> derivation(part, division.isSplit ? part.lowerBound : bound))
                    .toList());
      }
    }
    throw new IllegalStateException("no step of the proof reaches a bound that it has");
  }

  /** Of a run of bounds by one rule, the last says it all. */
  private void bound(Claim claim, Step step, Supplier<int[]> witness) {
    int last = claim.own.isEmpty() ? -1 : claim.own.get(claim.own.size() - 1);
    if (step.cost() <= claim.lowerBound) {
      return;
    } else if (last >= 0 && steps.get(last).rule() == step.rule()) {
      steps.set(last, witnesses.keep(step, witness, steps.get(last)));
    } else {
      append(claim, witnesses.keep(step, witness, null));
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
    divisions.put(steps.size(), division);
    append(division.whole, step);
    raise(division.whole, division.lowerBound());
  }

  private void append(Claim claim, Step step) {
    claim.own.add(steps.size());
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
