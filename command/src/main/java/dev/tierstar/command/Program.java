package dev.tierstar.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tierstar.engine.SearchException;
import dev.tierstar.model.InputException;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.tools.output.Destination;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Runs a command line, and turns each failure into one line and a status. */
public final class Program {
  public static final int FAILED = 1;
  public static final int BAD_USAGE = 2;
  static final int UNPROVED = 3;

  private Program() {}

  /** Runs a command with this product's way of reporting failures; exits if it fails. */
  public static void run(CommandLine commandLine, String[] args) {
    // Reports and tables must not change with the user's language.
    Locale.setDefault(Locale.ROOT);
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));

    int status = execute(commandLine, args);
    // A cluster manager takes any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** The same in a process that goes on, and so returns the status. */
  public static int execute(CommandLine commandLine, String[] args) {
    try {
      ForeignFlags.refuse(List.of(args));
      return commandLine
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setExpandAtFiles(false)
          .setOverwrittenOptionsAllowed(true)
          .setParameterExceptionHandler((e, unused) -> misused(e))
          .setExecutionExceptionHandler((e, unusedLine, unusedResult) -> failed(e))
          .execute(args);
    } catch (InputException e) {
      return failed(e);
    } finally {
      Interrupts.release();
    }
  }

  private static int misused(ParameterException e) {
    String hint = "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched) {
      hint = nearestName(unmatched).map(name -> "did you mean " + name + "?").orElse(hint);
    }
    Console.error(e.getMessage() + "; " + hint);
    return BAD_USAGE;
  }

  /** picocli's own suggestions look at the first two letters only. */
  private static Optional<String> nearestName(CommandLine.UnmatchedArgumentException e) {
    String typed = e.getUnmatched().stream().findFirst().orElse("?").replaceFirst("=.*", "");
    CommandSpec spec = e.getCommandLine().getCommandSpec();
    ToIntFunction<String> distance =
        name -> LevenshteinDistance.getDefaultInstance().apply(typed, name);
    return (typed.startsWith("-") ? spec.optionsMap() : spec.subcommands())
        .keySet().stream()
            .filter(
                name ->
                    name.length() > 2
                        && (name.startsWith(typed)
                            || distance.applyAsInt(name) <= 1 + name.length() / 5))
            .min(Comparator.comparingInt(distance));
  }

  /** Returns what a user is told of a failure. */
  static String explain(Exception e) {
    boolean foreseen =
        e instanceof InputException
            || e instanceof SearchException
            || e instanceof StoreException
            || e instanceof UncheckedIOException;
    return foreseen
        ? String.valueOf(e.getMessage())
        : "internal error, please report it: "
            + e
            + " at "
            + Arrays.stream(e.getStackTrace()).limit(3).toList();
  }

  static int statusOf(Exception e) {
    boolean refused =
        e instanceof StoreException store && store.reason() == StoreException.Reason.REFUSED;
    return e instanceof InputException || refused ? BAD_USAGE : FAILED;
  }

  private static int failed(Exception e) {
    if (e instanceof Destination.ClosedPipe) {
      return 0;
    }
    Console.error(explain(e));
    return statusOf(e);
  }

  /** The version, from the jar's manifest. */
  public static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"tierstar " + Program.class.getPackage().getImplementationVersion()};
    }
  }

  /** Tells those who type the flags of MAFFT and MUSCLE what Tierstar calls them. */
  private static final class ForeignFlags {
    private static final Map<String, String> OURS =
        Map.ofEntries(
            Map.entry("--thread", "use --threads N"),
            Map.entry("-threads", "use --threads N"),
            Map.entry("--adjustdirection", "use --orient"),
            Map.entry("--adjustdirectionaccurately", "use --orient"),
            Map.entry("--addfragments", "use --add SEQUENCES"),
            Map.entry("--addfull", "use --add SEQUENCES"),
            Map.entry("--addprofile", "use --merge ALIGNMENT"),
            Map.entry("--keeplength", "use --keep-length"),
            Map.entry("--clustalout", "use --format clustal"),
            Map.entry("--phylipout", "use --format phylip"),
            Map.entry("--op", "use --gap-open N"),
            Map.entry("--ep", "use --gap-extend N"),
            Map.entry("--auto", "'tierstar align INPUT' needs none"),
            Map.entry("--localpair", "'tierstar align INPUT' needs none"),
            Map.entry("--globalpair", "'tierstar align INPUT' needs none"),
            Map.entry("--maxiterate", "use --time-limit TIME"),
            Map.entry("-align", "use 'tierstar align INPUT -o FILE'"),
            Map.entry("-super5", "use 'tierstar align INPUT -o FILE'"),
            Map.entry("-in", "use 'tierstar align INPUT -o FILE'"),
            Map.entry("-output", "use -o FILE"),
            Map.entry("-out", "use -o FILE"));

    private ForeignFlags() {}

    /**
     * Throws {@link InputException} at another aligner's flag. The parser cannot be left to, since
     * it reads {@code -output} as {@code -o utput}.
     */
    static void refuse(List<String> words) {
      for (String word :
          words.subList(0, words.contains("--") ? words.indexOf("--") : words.size())) {
        String flag = word.split("=", 2)[0];
        if (OURS.containsKey(flag)) {
          throw new InputException(flag + " is another aligner's option; " + OURS.get(flag));
        }
      }
    }
  }
}
