package dev.tierstar.heuristics;

/**
 * Tables that may overstate what is left to pay. They can rank a beam's states, and no exact search
 * takes them.
 */
public record Guide(Bound tables) {}
