package dev.tierstar.heuristics.fill;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses between the plain and the vector kernel.
 *
 * <p>The vector kernel is several times faster, but slow until the JIT has compiled it, so it is
 * taken up only once a process has a good deal of filling to do. Its module is incubating, and the
 * JVM prints a warning when such a module is named at start-up; where the launcher has allowed it,
 * the module is loaded here instead, which also spares short runs its cost.
 */
public final class Kernels {
  public static final Kernel SCALAR = new ScalarKernel();

  private static final String MODULE = "jdk.incubator.vector";

  /** The cells over which the vector kernel gains what its compiling costs. */
  private static final long WORTH_COMPILING = 100_000_000;

  private static final AtomicLong CELLS_ASKED_FOR = new AtomicLong();

  private Kernels() {}

  /** Returns the kernel for one of {@code tables} tables of about this many cells. */
  public static Kernel choose(long cells, int tables) {
    boolean worthIt = CELLS_ASKED_FOR.addAndGet(cells) + cells * (tables - 1) > WORTH_COMPILING;
    return worthIt ? vector().orElse(SCALAR) : SCALAR;
  }

  /** Returns the vector kernel, if this JVM and processor can run it well. */
  public static Optional<Kernel> vector() {
    return Loaded.VECTOR;
  }

  private static final class Loaded {
    static final Optional<Kernel> VECTOR = load();
  }

  private static Optional<Kernel> load() {
    if (System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")) {
      // Only the optimising compiler turns the kernel into vector instructions.
      return Optional.empty();
    }
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      Object worthwhile = sibling("Lanes").getDeclaredMethod("areWorthwhile").invoke(null);
      return Boolean.TRUE.equals(worthwhile)
          ? Optional.of(
              sibling("VectorKernel")
                  .asSubclass(Kernel.class)
                  .getDeclaredConstructor()
                  .newInstance())
          : Optional.empty();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  private static Class<?> sibling(String name) throws ClassNotFoundException {
    return Class.forName(Kernels.class.getPackageName() + "." + name);
  }
}
