package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.TableStore;

/**
 * Where the tables of some triples may go. Bands are narrowed to fit it.
 *
 * @param heap the bytes that they may take in RAM
 * @param spill how many times as much their cells may take, with the rest in the store; 1 for none
 */
public record TableSpace(long heap, double spill, TableStore store) {}
