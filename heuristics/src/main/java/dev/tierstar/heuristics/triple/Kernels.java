package dev.tierstar.heuristics.triple;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the plain and the vector form of a three-way kernel.
 *
 * <p>A vector kernel is several times faster, but slow until the JIT has compiled it, so it is
 * taken up only once a process has a good deal of filling to do. Its module is incubating, and the
 * JVM prints a warning when such a module is named at start-up; where the launcher has allowed it,
 * the module is loaded here instead, which also spares short runs its cost.
 *
 * @param <K> the kernel's interface
 */
public final class Kernels<K> {
  /** The kernels of a {@link TripleTable}. */
  public static final Kernels<RowKernel> TABLES =
      new Kernels<>(RowKernel.class, new ScalarKernel(), "VectorKernel", 30_000_000);

  private static final String MODULE = "jdk.incubator.vector";

  private final Class<K> type;
  private final K scalar;
  private final String vectorName;
  private final long worthCompiling;
  private final AtomicLong cellsAskedFor = new AtomicLong();
  private @Nullable K vector;
  private boolean tried;

  /**
   * The vector kernel is the class of the given name in the package of {@code type}.
   *
   * @param worthCompiling the cells over which it gains what its compiling costs
   */
  public Kernels(Class<K> type, K scalar, String vectorName, long worthCompiling) {
    this.worthCompiling = worthCompiling;
    this.type = type;
    this.scalar = scalar;
    this.vectorName = type.getPackageName() + "." + vectorName;
  }

  /** Returns the kernel for one of {@code tables} tables of about this many cells. */
  public K choose(long cells, int tables) {
    boolean worthIt = cellsAskedFor.addAndGet(cells) + cells * (tables - 1) > worthCompiling;
    return worthIt ? vector().orElse(scalar) : scalar;
  }

  public K scalar() {
    return scalar;
  }

  /** Returns the vector kernel, if this JVM and processor can run it well. */
  public synchronized Optional<K> vector() {
    if (!tried) {
      tried = true;
      vector = load();
    }
    return Optional.ofNullable(vector);
  }

  private @Nullable K load() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      Method areWorthwhile =
          Class.forName(Kernels.class.getPackageName() + ".Lanes")
              .getDeclaredMethod("areWorthwhile");
      if (!Boolean.TRUE.equals(areWorthwhile.invoke(null))) {
        return null;
      }
      Constructor<? extends K> constructor =
          Class.forName(vectorName).asSubclass(type).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return null;
    }
  }
}
