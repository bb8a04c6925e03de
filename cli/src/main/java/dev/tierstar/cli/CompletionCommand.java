package dev.tierstar.cli;

import dev.tierstar.tools.output.Destination;
import picocli.CommandLine.Command;

/** {@code tierstar completion}. */
@Command(
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(tierstar completion)")
final class CompletionCommand implements Runnable {
  @Override
  public void run() {
    Destination.of(null).write(picocli.AutoComplete.bash("tierstar", Main.commandLine("")));
  }
}
