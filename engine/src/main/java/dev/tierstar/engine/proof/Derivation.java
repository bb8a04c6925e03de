package dev.tierstar.engine.proof;

import java.util.List;

/**
 * The steps that prove one claim's bound, without those that turned out not to matter.
 *
 * @param steps any fixing passes, and then the step that reaches the bound
 * @param parts those of that step, if it is a split or a branch
 */
public record Derivation(long bound, List<Step> steps, List<Derivation> parts) {
  public Step last() {
    return steps.get(steps.size() - 1);
  }
}
