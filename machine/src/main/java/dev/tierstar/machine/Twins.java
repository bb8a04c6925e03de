package dev.tierstar.machine;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A scalar kernel and its vector twin, which give the same results, and the choice between them.
 *
 * <p>A vector kernel is several times faster, but slow until the JIT has compiled it, so it is
 * taken up only once a process has enough work for it. Its module is incubating, and the JVM prints
 * a warning when such a module is named at start-up; where the launcher has allowed it, the module
 * is loaded here instead, which also spares short runs its cost.
 *
 * @param <K> the type of both, in whose package the vector one is named {@code VectorKernel}
 */
public final class Twins<K> {
  private static final String MODULE = "jdk.incubator.vector";

  private final Class<K> type;
  private final K scalar;
  private final int leastBits;
  private final long worthCompiling;
  private final AtomicLong done = new AtomicLong();
  private final AtomicReference<K> fastest = new AtomicReference<>();

  /**
   * The vector kernel needs vectors of {@code leastBits}, and gains what its compiling costs over
   * {@code worthCompiling} units of work.
   */
  public Twins(Class<K> type, K scalar, int leastBits, long worthCompiling) {
    this.type = type;
    this.scalar = scalar;
    this.leastBits = leastBits;
    this.worthCompiling = worthCompiling;
  }

  public K scalar() {
    return scalar;
  }

  /** Returns the vector kernel, if this JVM and processor can run it well. */
  public Optional<K> vector() {
    return Optional.of(fastest()).filter(kernel -> !kernel.equals(scalar));
  }

  /** Returns the kernel for some work, after which about so much more is to come. */
  public K choose(long work, long toCome) {
    return done.addAndGet(work) + toCome > worthCompiling ? fastest() : scalar;
  }

  private K fastest() {
    return fastest.updateAndGet(known -> known != null ? known : load());
  }

  private K load() {
    if (System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")) {
      // Only the optimising compiler turns a kernel into vector instructions.
      return scalar;
    }
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      Class<?> shapes = Class.forName(MODULE + ".VectorShape");
      Object widest = shapes.getMethod("preferredShape").invoke(null);
      return (int) shapes.getMethod("vectorBitSize").invoke(widest) < leastBits
          ? scalar
          : Class.forName(type.getPackageName() + ".VectorKernel")
              .asSubclass(type)
              .getDeclaredConstructor()
              .newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return scalar;
    }
  }
}
