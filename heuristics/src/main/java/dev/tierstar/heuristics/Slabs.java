package dev.tierstar.heuristics;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.library.Shelf;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The slabs of one bound's tables, or of a library, of which only so many bytes are in RAM. The
 * slab that has been there longest makes way for one that is asked for. Thread safe.
 */
public final class Slabs implements Shelf, AutoCloseable {
  private static final int[] NO_SPARE = new int[0];

  private final long room;
  private final Set<Slab> resident = new LinkedHashSet<>();
  private final Set<Slab> stored = new LinkedHashSet<>();
  private volatile TableStore store;
  private long bytes;

  public Slabs(TableStore store, long room) {
    this.store = store;
    this.room = room;
  }

  /** Returns the most heap that the slabs may take. */
  public long room() {
    return room;
  }

  /** Returns the heap that the slabs take, now or once they have been read. */
  public synchronized long bytes() {
    return stored.isEmpty() ? bytes : room;
  }

  /** Removes the slabs that are in the store. */
  @Override
  public synchronized void close() {
    stored.forEach(slab -> store.remove(slab.table));
    stored.clear();
  }

  /**
   * Copies the slabs that are in the store to another, which takes its place. None may be in use.
   */
  public synchronized void moveTo(TableStore other) {
    for (Slab slab : stored) {
      int[] data = store.get(slab.table, NO_SPARE);
      slab.table = other.put(data, data.length);
    }
    store = other;
  }

  @Override
  public Item keep(int[] data) {
    Slab slab = new Slab();
    admit(slab, data);
    return new Item() {
      @Override
      public int[] get() {
        int[] held = slab.data;
        return held != null ? held : load(slab);
      }

      @Override
      public void drop() {
        forget(slab);
      }
    };
  }

  /** Starts a table. If its slabs are needed in their order, each is read ahead of its use. */
  public Row newRow(boolean inOrder) {
    return new Row(this, inOrder);
  }

  private int[] load(Slab slab) {
    int[] data = store.get(slab.table, NO_SPARE);
    admit(slab, data);
    return data;
  }

  private synchronized void forget(Slab slab) {
    if (resident.remove(slab)) {
      bytes -= (long) Integer.BYTES * requireNonNull(slab.data).length;
      slab.data = null;
    }
    if (stored.remove(slab)) {
      store.remove(slab.table);
    }
  }

  private synchronized void admit(Slab slab, int[] data) {
    if (slab.data != null) {
      return;
    }
    slab.data = data;
    resident.add(slab);
    bytes += (long) Integer.BYTES * data.length;
    while (bytes > room && resident.size() > 1) {
      Slab oldest = resident.iterator().next();
      resident.remove(oldest);
      int[] evicted = requireNonNull(oldest.data);
      if (oldest.table == Slab.NOT_STORED) {
        oldest.table = store.put(evicted, evicted.length);
        stored.add(oldest);
      }
      oldest.data = null;
      bytes -= (long) Integer.BYTES * evicted.length;
    }
  }

  private static final class Slab {
    static final long NOT_STORED = -1;

    // The table is set before the data is first cleared.
    volatile int @Nullable [] data;
    volatile long table = NOT_STORED;
  }

  /** One table's slabs. */
  public static final class Row implements Serializable {
    private static final long serialVersionUID = 1;

    private final boolean inOrder;
    private transient @Nullable Slabs cache;
    private transient List<Slab> slabs = new ArrayList<>();

    private Row(Slabs cache, boolean inOrder) {
      this.inOrder = inOrder;
      this.cache = cache;
    }

    /** Adds a slab before any is read, and returns its number. */
    public int add(int[] data) {
      slabs.add(new Slab());
      requireNonNull(cache).admit(slabs.get(slabs.size() - 1), data);
      return slabs.size() - 1;
    }

    public int[] get(int number) {
      int[] data = slabs.get(number).data;
      return data != null ? data : fetch(number);
    }

    private int[] fetch(int number) {
      Slabs owner = requireNonNull(cache);
      if (inOrder && number + 1 < slabs.size() && slabs.get(number + 1).data == null) {
        owner.store.prefetch(slabs.get(number + 1).table);
      }
      return owner.load(slabs.get(number));
    }

    /** Another process has no store to read from, so it gets every slab. */
    private void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
      out.writeInt(slabs.size());
      for (int number = 0; number < slabs.size(); number++) {
        out.writeUnshared(get(number));
      }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      slabs = new ArrayList<>();
      for (int count = in.readInt(); count > 0; count--) {
        slabs.add(new Slab());
        slabs.get(slabs.size() - 1).data = (int[]) in.readUnshared();
      }
    }
  }
}
