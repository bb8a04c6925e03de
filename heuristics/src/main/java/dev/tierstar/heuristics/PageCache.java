package dev.tierstar.heuristics;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.library.ArrayStore;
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
 * The pages of one bound's tables, or of a library, of which only so many bytes are in RAM. The
 * page that has been there longest makes way for one that is asked for. Thread safe.
 */
public final class PageCache implements ArrayStore, AutoCloseable {
  private static final int[] NO_SPARE = new int[0];

  private final long room;
  private final Set<Page> resident = new LinkedHashSet<>();
  private final Set<Page> stored = new LinkedHashSet<>();
  private volatile TableStore store;
  private long bytes;

  public PageCache(TableStore store, long room) {
    this.store = store;
    this.room = room;
  }

  /** Returns the most heap that the pages may take. */
  public long room() {
    return room;
  }

  /** Returns the heap that the pages take, now or once they have been read. */
  public synchronized long bytes() {
    return stored.isEmpty() ? bytes : room;
  }

  /** Removes the pages that are in the store. */
  @Override
  public synchronized void close() {
    stored.forEach(page -> store.remove(page.table));
    stored.clear();
  }

  /**
   * Copies the pages that are in the store to another, which takes its place. None may be in use.
   */
  public synchronized void moveTo(TableStore other) {
    for (Page page : stored) {
      int[] data = store.get(page.table, NO_SPARE);
      page.table = other.put(data, data.length);
    }
    store = other;
  }

  @Override
  public Item keep(int[] data) {
    Page page = new Page();
    admit(page, data);
    return new Kept(page, true);
  }

  @Override
  public Item keepInTurn(int[] data) {
    Page page = new Page();
    if (!admitIfRoom(page, data)) {
      page.table = store.put(data, data.length);
      synchronized (this) {
        stored.add(page);
      }
    }
    return new Kept(page, false);
  }

  /** Starts a table. If its pages are needed in their order, each is read ahead of its use. */
  public Row newRow(boolean inOrder) {
    return new Row(this, inOrder);
  }

  private int[] load(Page page) {
    int[] data = store.get(page.table, NO_SPARE);
    admit(page, data);
    return data;
  }

  private synchronized void forget(Page page) {
    if (resident.remove(page)) {
      bytes -= (long) Integer.BYTES * requireNonNull(page.data).length;
      page.data = null;
    }
    if (stored.remove(page)) {
      store.remove(page.table);
    }
  }

  private synchronized boolean admitIfRoom(Page page, int[] data) {
    boolean fits = bytes + (long) Integer.BYTES * data.length <= room;
    if (fits) {
      admit(page, data);
    }
    return fits;
  }

  private synchronized void admit(Page page, int[] data) {
    if (page.data != null) {
      return;
    }
    page.data = data;
    resident.add(page);
    bytes += (long) Integer.BYTES * data.length;
    while (bytes > room && resident.size() > 1) {
      Page oldest = resident.iterator().next();
      resident.remove(oldest);
      int[] evicted = requireNonNull(oldest.data);
      if (oldest.table == Page.NOT_STORED) {
        oldest.table = store.put(evicted, evicted.length);
        stored.add(oldest);
      }
      oldest.data = null;
      bytes -= (long) Integer.BYTES * evicted.length;
    }
  }

  private static final class Page {
    static final long NOT_STORED = -1;

    // The table is set before the data is first cleared.
    volatile int @Nullable [] data;
    volatile long table = NOT_STORED;
  }

  private final class Kept implements Item {
    private final Page page;
    private final boolean displaces;

    Kept(Page page, boolean displaces) {
      this.page = page;
      this.displaces = displaces;
    }

    @Override
    public int[] get() {
      int[] held = page.data;
      return held != null ? held : displaces ? load(page) : store.get(page.table, NO_SPARE);
    }

    @Override
    public void drop() {
      forget(page);
    }
  }

  /** One table's pages. */
  public static final class Row implements Serializable {
    private static final long serialVersionUID = 1;

    private final boolean inOrder;
    private transient @Nullable PageCache cache;
    private transient List<Page> pages = new ArrayList<>();

    private Row(PageCache cache, boolean inOrder) {
      this.inOrder = inOrder;
      this.cache = cache;
    }

    /** Adds a page before any is read, and returns its number. */
    public int add(int[] data) {
      pages.add(new Page());
      requireNonNull(cache).admit(pages.get(pages.size() - 1), data);
      return pages.size() - 1;
    }

    public int[] get(int number) {
      int[] data = pages.get(number).data;
      return data != null ? data : fetch(number);
    }

    private int[] fetch(int number) {
      PageCache owner = requireNonNull(cache);
      if (inOrder && number + 1 < pages.size() && pages.get(number + 1).data == null) {
        owner.store.prefetch(pages.get(number + 1).table);
      }
      return owner.load(pages.get(number));
    }

    /** Another process has no store to read from, so it gets every page. */
    private void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
      out.writeInt(pages.size());
      for (int number = 0; number < pages.size(); number++) {
        out.writeUnshared(get(number));
      }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      pages = new ArrayList<>();
      for (int count = in.readInt(); count > 0; count--) {
        pages.add(new Page());
        pages.get(pages.size() - 1).data = (int[]) in.readUnshared();
      }
    }
  }
}
