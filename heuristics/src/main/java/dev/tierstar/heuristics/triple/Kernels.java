package dev.tierstar.heuristics.triple;

import java.lang.reflect.Method;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses the kernel of the three-way fill.
 *
 * <p>The vector kernel is several times faster, but slow until the JIT has compiled it, so it is
 * taken up only once a process has a good deal of filling to do. Its module is incubating, and the
 * JVM prints a warning when such a module is named at start-up; where the launcher has allowed it,
 * the module is loaded here instead, which also spares short runs its cost.
 */
public final class Kernels {
  public static final RowKernel SCALAR = new ScalarKernel();

  private static final String MODULE = "jdk.incubator.vector";
  private static final long WORTH_COMPILING = 30_000_000;
  private static final AtomicLong cellsAskedFor = new AtomicLong();

  private Kernels() {}

  /** Returns the kernel for one of {@code tables} tables of about this many cells. */
  public static RowKernel choose(long cells, int tables) {
    boolean worthIt = cellsAskedFor.addAndGet(cells) + cells * (tables - 1) > WORTH_COMPILING;
    return worthIt ? vector().orElse(SCALAR) : SCALAR;
  }

  /** Returns the vector kernel, if this JVM and processor can run it well. */
  public static Optional<RowKernel> vector() {
    return Lazy.VECTOR;
  }

  private static final class Lazy {
    static final Optional<RowKernel> VECTOR = load();

    private static Optional<RowKernel> load() {
      try {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
          Class.forName("jdk.internal.module.Modules")
              .getMethod("loadModule", String.class)
              .invoke(null, MODULE);
        }
        Class<?> kernel = Class.forName(Kernels.class.getPackageName() + ".VectorKernel");
        Method isWorthwhile = kernel.getDeclaredMethod("isWorthwhile");
        return Boolean.TRUE.equals(isWorthwhile.invoke(null))
            ? Optional.of(kernel.asSubclass(RowKernel.class).getDeclaredConstructor().newInstance())
            : Optional.empty();
      } catch (ReflectiveOperationException | LinkageError unavailable) {
        return Optional.empty();
      }
    }
  }
}
