package dev.onceback.internal.guard;

import dev.onceback.internal.description.Member;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.tick.Ticks;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The executor that {@code tick} names. It is made on first use, because in premain its constructor
 * would run before the application has set itself up.
 */
public final class TickExecutor implements Executor {
  private static final Map<String, TickExecutor> BY_CLASS = new ConcurrentHashMap<>();

  /** Where an executable archive keeps classes that only its own loader will see. */
  private static final List<String> NESTED_FOLDERS =
      List.of("BOOT-INF/classes/", "WEB-INF/classes/");

  private final Member type;
  private volatile @Nullable Executor instance;

  private TickExecutor(Member type) {
    this.type = type;
  }

  /** The one executor of this class. */
  public static Executor of(Member type) {
    BY_CLASS.putIfAbsent(type.type(), new TickExecutor(type));
    return Objects.requireNonNull(BY_CLASS.get(type.type()));
  }

  /**
   * Checks that this JVM will be able to use a class. Runs none of its code.
   *
   * @throws IllegalArgumentException if it will not, with a sentence for the user
   */
  public static void verify(Member type) {
    ClassLoader loader = ClassLoader.getSystemClassLoader();
    try {
      constructor(type, loader);
    } catch (IllegalArgumentException e) {
      for (String folder : NESTED_FOLDERS) {
        for (String name : type.spellings()) {
          if (loader.getResource(folder + name + ".class") != null) {
            return;
          }
        }
      }
      throw e;
    }
  }

  private static Constructor<? extends Executor> constructor(
      Member type, @Nullable ClassLoader loader) {
    String problem =
        "it takes auto, off or an Executor class, and there is no such class on the class path";
    for (String name : type.spellings()) {
      try {
        Class<?> found = Class.forName(name.replace('/', '.'), false, loader);
        problem = "the class does not implement java.util.concurrent.Executor";
        if (Executor.class.isAssignableFrom(found)) {
          problem = "the class must be concrete, with a constructor that takes no arguments";
          Constructor<? extends Executor> constructor =
              found.asSubclass(Executor.class).getDeclaredConstructor();
          if (!Modifier.isAbstract(found.getModifiers()) && constructor.trySetAccessible()) {
            return constructor;
          }
        }
      } catch (ReflectiveOperationException | LinkageError tryTheNextSpelling) {
        // The problem so far stands.
      }
    }
    throw new IllegalArgumentException("Bad option 'tick=" + type + "': " + problem + ".");
  }

  @Override
  public void execute(Runnable task) {
    Executor executor = instance;
    (executor != null ? executor : create()).execute(task);
  }

  private synchronized Executor create() {
    Executor executor = instance;
    if (executor == null) {
      try {
        executor = findConstructor().newInstance();
      } catch (ReflectiveOperationException | IllegalArgumentException | LinkageError e) {
        Log.warn(
            "tick="
                + type
                + " could not be made, so tick threads are used: "
                + (e.getCause() != null ? e.getCause() : e));
        executor = Ticks.THREADS;
      }
      instance = executor;
    }
    return executor;
  }

  private Constructor<? extends Executor> findConstructor() {
    try {
      return constructor(type, ClassLoader.getSystemClassLoader());
    } catch (IllegalArgumentException nested) {
      return constructor(type, Thread.currentThread().getContextClassLoader());
    }
  }
}
