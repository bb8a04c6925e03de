package dev.tierstar.command;

import picocli.CommandLine.Option;

/** The option that leaves out progress and summaries. */
public final class Quiet {
  @Option(
      names = {"-q", "--quiet"},
      description = "Print only warnings and errors.")
  private boolean on;

  public boolean isOn() {
    return on;
  }
}
