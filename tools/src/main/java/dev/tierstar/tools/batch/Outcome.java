package dev.tierstar.tools.batch;

import org.jspecify.annotations.Nullable;

/**
 * What a family's output is. The names of these components are part of the journal's format.
 *
 * @param output the file's name
 * @param source a digest of the input and the options
 * @param digest that of the output
 * @param report that of its report, if one was written
 * @param certificate the same for its certificate
 * @param columns before any was left out; an earlier release's journal lacks this and what follows
 */
record Outcome(
    String output,
    String source,
    String digest,
    int sequences,
    long cost,
    long lowerBound,
    double seconds,
    String warnings,
    @Nullable String report,
    @Nullable String certificate,
    @Nullable Integer columns,
    @Nullable Integer columnsKept,
    @Nullable Long residuesMasked) {}
