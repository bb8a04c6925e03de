package dev.tierstar.tools.batch;

/**
 * What a family's output is. The names of these components are part of the journal's format.
 *
 * @param output the file's name
 * @param source a digest of the input and the options
 * @param digest that of the output
 */
record Outcome(
    String output,
    String source,
    String digest,
    int sequences,
    long cost,
    long lowerBound,
    double seconds,
    String warnings) {}
