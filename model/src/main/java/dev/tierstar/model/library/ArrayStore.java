package dev.tierstar.model.library;

/**
 * Keeps arrays that never change, on the heap or wherever there is room. Any number of threads may
 * call at once.
 */
public interface ArrayStore {
  ArrayStore HEAP = data -> () -> data;

  /** One array in an array store. */
  interface Item {
    int[] get();

    /** Says that the array will not be asked for again. */
    default void drop() {}
  }

  /** Takes an array, which the caller must not change afterwards. */
  Item keep(int[] data);

  /**
   * The same, for one of many that are read in turn. It displaces no other from RAM, since that one
   * would be wanted as soon.
   */
  default Item keepInTurn(int[] data) {
    return keep(data);
  }
}
