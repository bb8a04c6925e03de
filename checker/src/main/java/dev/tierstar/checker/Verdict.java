package dev.tierstar.checker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/**
 * How a check ended, and what it proved or why it did not. Only a valid one has figures.
 *
 * @param costs what the caller has called the certificate's costs
 * @param kept the number of alignments whose columns it keeps
 */
public record Verdict(
    Outcome outcome, long cost, long lowerBound, String costs, long kept, String message) {
  public enum Outcome {
    VALID,
    WRONG,
    REFUSED,
    UNREADABLE
  }

  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;
    final Outcome outcome;

    Failure(Outcome outcome, String reason) {
      super(reason);
      this.outcome = outcome;
    }
  }

  public static final Duration TIME_LIMIT = Duration.ofHours(1);

  /** Takes any problem for the one that is meant. */
  public static final Function<Problem, String> TRUSTING = problem -> "trusted";

  public static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Failure(Outcome.WRONG, otherwise);
    }
  }

  /**
   * Checks a certificate and an alignment. One that runs out of time is left to its thread.
   *
   * @param judge names the certificate's costs, and may {@link #require} things of its problem
   */
  public static Verdict of(
      InputStream in,
      List<String> names,
      List<String> rows,
      Duration limit,
      Function<Problem, String> judge) {
    Tokens words =
        new Tokens(new BufferedReader(new InputStreamReader(in, ISO_8859_1)).lines().iterator());
    FutureTask<Verdict> task = new FutureTask<>(() -> check(words, names, rows, judge));
    Thread thread = new Thread(null, task, "checker", 1 << 28);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(TimeUnit.NANOSECONDS.convert(limit), TimeUnit.NANOSECONDS);
    } catch (TimeoutException | InterruptedException e) {
      return failed(Outcome.REFUSED, "the check needs more than " + limit.toSeconds() + " s");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UncheckedIOException unread) {
        return failed(Outcome.UNREADABLE, "cannot read the certificate: " + unread.getMessage());
      }
      boolean isFull = e.getCause() instanceof VirtualMachineError;
      return failed(Outcome.REFUSED, isFull ? "the check needs more memory" : "" + e.getCause());
    }
  }

  private static Verdict check(
      Tokens in, List<String> names, List<String> rows, Function<Problem, String> judge) {
    Steps steps = new Steps(in);
    try {
      Problem problem = new Problem(in);
      steps.current = "the alignment";
      long cost =
          Rows.cost(
              problem,
              rows.stream()
                  .map(row -> row.toUpperCase(Locale.ROOT).replaceAll("[.~]", "-"))
                  .toList());
      steps.current = "the problem";
      String costs = judge.apply(problem);
      long bound = steps.prove(problem, cost);
      long kept = problem.blocks.stream().filter(block -> block.rows.size() > 1).count();
      String text = "No alignment of these " + names.size() + " sequences";
      text += kept > 0 ? " that keeps their blocks" : "";
      text += " costs less than " + bound + ". This one costs " + cost;
      text += cost == bound ? ", and so is optimal." : ", which leaves a gap.";
      text += "\ncosts: " + costs + (judge == TRUSTING ? ", as the certificate states them" : "");
      return new Verdict(Outcome.VALID, cost, bound, costs, kept, text + terms(problem, names));
    } catch (ArithmeticException e) {
      return failed(Outcome.REFUSED, "the numbers of " + steps.current + " are too large");
    } catch (Failure | NumberFormatException e) {
      String line = "line " + in.line + ": ";
      // A step that lacks its last lines is not to blame.
      if (!in.endsWell()) {
        return failed(Outcome.UNREADABLE, line + "this is no certificate, or it is cut short");
      } else if (e instanceof Failure failure && failure.outcome == Outcome.WRONG) {
        return failed(Outcome.WRONG, steps.current + " fails: " + e.getMessage());
      }
      return failed(
          Outcome.UNREADABLE, line + (e instanceof Failure ? e.getMessage() : "expected a number"));
    }
  }

  static Verdict failed(Outcome outcome, String message) {
    return new Verdict(outcome, 0, 0, "", 0, message);
  }

  private static String terms(Problem problem, List<String> names) {
    String text =
        "\nsequences: " + String.join(", ", names) + "\nweighted pairings: " + problem.weights;
    for (Block block : problem.blocks) {
      int[][] own = block.rows.get(0).weights().get(block.rows.get(0).number());
      text += own == null ? "" : "\n" + block.copies + " copies, whose residues weigh " + own[0][1];
    }
    text += "\ngap open, extend, end open, end extend, gap-gap: " + Arrays.toString(problem.gaps);
    for (char a : problem.letters.toCharArray()) {
      int[] costs = problem.letters.chars().map(b -> problem.matrix[a][b]).toArray();
      if (Arrays.stream(costs).anyMatch(each -> each != 0)) {
        text += "\n" + a + " against " + problem.letters + ": " + Arrays.toString(costs);
      }
    }
    return text + "\nletters that have no line cost 0";
  }

  /** Prints it, and returns the exit status. */
  public int print(boolean asJson) {
    boolean valid = outcome == Outcome.VALID;
    String json = "{\"valid\": " + valid + ", \"optimal\": " + (valid && cost == lowerBound);
    json +=
        ", \"cost\": " + (valid ? cost : null) + ", \"lowerBound\": " + (valid ? lowerBound : null);
    json +=
        ", \"costs\": "
            + (valid ? '"' + costs + '"' : null)
            + ", \"kept\": "
            + (valid ? kept : null);
    json += ", \"outcome\": \"" + outcome.name().toLowerCase(Locale.ROOT) + "\"}\n";
    System.out.print(asJson ? json : valid ? message + "\n" : "");
    System.err.print(valid ? "" : "not accepted: " + message + "\n");
    return valid ? 0 : outcome == Outcome.UNREADABLE ? 2 : 1;
  }
}
