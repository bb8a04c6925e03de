package dev.tierstar.model.lattice;

/** How alike two of a problem's sequences are. Only the order of the values matters. */
public interface Similarity {
  double between(int first, int second);
}
