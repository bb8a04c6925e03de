package dev.tierstar.model.tree;

import java.util.function.IntToDoubleFunction;

/** How alike two of a problem's sequences are. Only the order of the values matters. */
public interface Similarity {
  /** Returns how alike one sequence is to each other. What that needs of it is made once. */
  IntToDoubleFunction of(int first);
}
