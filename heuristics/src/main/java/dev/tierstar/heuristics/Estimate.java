package dev.tierstar.heuristics;

/**
 * A guess at a lower bound, which may be above the optimum. It can steer a schedule, and no proof
 * takes one.
 */
public record Estimate(long cost) {}
