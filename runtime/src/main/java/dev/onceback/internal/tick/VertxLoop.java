package dev.onceback.internal.tick;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * The Vert.x context that a thread is running, in versions 3 to 5. Blocking code has the context
 * that started it, whose tasks may run on an event loop; then it has no loop of its own.
 */
final class VertxLoop {
  /** A context on virtual threads has a new thread for nearly every task. */
  private static final ClassValue<Optional<VertxLoop>> BY_KNOWN_CLASS =
      new ClassValue<>() {
        @Override
        protected Optional<VertxLoop> computeValue(Class<?> known) {
          try {
            return Optional.of(new VertxLoop(known));
          } catch (ReflectiveOperationException relocatedOrUnfamiliar) {
            return Optional.empty();
          }
        }
      };

  private final Class<?> handler;
  private final Class<?> internal;
  private final Method currentContext;
  private final Method runOnContext;
  private final Method isOnEventLoopThread;
  private final Method isEventLoopContext;
  private final Method isWorkerContext;

  /** Null in versions whose every context belongs to an event loop or a worker. */
  private final @Nullable Method inThread;

  /** Null in versions that can give a context to any thread. */
  private final @Nullable VertxTickThreads tickThreads;

  private VertxLoop(Class<?> known) throws ReflectiveOperationException {
    handler = HostLoop.beside(known, "io.vertx.core.Handler");
    internal = internalContext(known);
    currentContext = HostLoop.beside(known, "io.vertx.core.Vertx").getMethod("currentContext");
    Class<?> context = currentContext.getReturnType();
    runOnContext = context.getMethod("runOnContext", handler);
    isOnEventLoopThread = context.getMethod("isOnEventLoopThread");
    isEventLoopContext = context.getMethod("isEventLoopContext");
    isWorkerContext = context.getMethod("isWorkerContext");
    inThread = methodIfAny(internal, "inThread");
    tickThreads = servesAnyThread(internal) ? null : new VertxTickThreads(known);
  }

  static HostLoop of(Class<?> known, HostLoop outsideContexts) {
    VertxLoop vertx = BY_KNOWN_CLASS.get(known).orElse(null);
    return vertx == null ? outsideContexts : vertx.forCurrentThread(outsideContexts);
  }

  private HostLoop forCurrentThread(HostLoop outsideContexts) {
    Executor forBlockingCode = tickThreads == null ? null : tickThreads.forCurrentThread();
    return () -> find(outsideContexts, forBlockingCode);
  }

  private static boolean servesAnyThread(Class<?> internal) {
    if (internal.getPackageName().endsWith(".internal")) {
      return true;
    }
    try {
      HostLoop.beside(internal, "io.vertx.core.impl.VertxImpl$ContextDispatch");
      return true;
    } catch (ClassNotFoundException earlierVersion) {
      return false;
    }
  }

  private static Class<?> internalContext(Class<?> known) throws ClassNotFoundException {
    try {
      return HostLoop.beside(known, "io.vertx.core.internal.ContextInternal");
    } catch (ClassNotFoundException beforeVersion5) {
      return HostLoop.beside(known, "io.vertx.core.impl.ContextInternal");
    }
  }

  private static @Nullable Method methodIfAny(Class<?> type, String name) {
    try {
      return type.getMethod(name);
    } catch (NoSuchMethodException earlierVersion) {
      return null;
    }
  }

  private @Nullable Executor find(HostLoop outsideContexts, @Nullable Executor forBlockingCode)
      throws ReflectiveOperationException {
    Object context = currentContext.invoke(null);
    if (context == null) {
      return outsideContexts.find();
    }
    if ((boolean) isOnEventLoopThread.invoke(null)
        || (boolean) isWorkerContext.invoke(context)
        || (inThread != null && (boolean) inThread.invoke(context))) {
      return new ContextExecutor(context);
    }
    Executor other = outsideContexts.find();
    return other != null ? other : forBlockingCode;
  }

  /** In some versions {@code runOnContext} hides a refusal, and seems to have accepted the task. */
  private final class ContextExecutor implements StoppableExecutor {
    private final Object context;

    ContextExecutor(Object context) {
      this.context = context;
    }

    @Override
    public void execute(Runnable task) {
      HostLoop.post(runOnContext, context, asHandler(task));
    }

    @Override
    public boolean hasStopped() {
      try {
        if ((boolean) isEventLoopContext.invoke(context)) {
          Object loop = internal.getMethod("nettyEventLoop").invoke(context);
          return ((ExecutorService) loop).isTerminated();
        }
        // A pool drops its tasks as it is shut down, however long it then takes to terminate.
        Object pool = workerPool();
        Class<?> type = pool.getClass();
        while (type.getSuperclass() != Object.class) {
          type = type.getSuperclass(); // A named pool's class inherits the method.
        }
        Method executor = type.getDeclaredMethod("executor");
        executor.trySetAccessible();
        return ((ExecutorService) executor.invoke(pool)).isShutdown();
      } catch (ReflectiveOperationException | RuntimeException unfamiliarVersion) {
        return false;
      }
    }

    private Object workerPool() throws ReflectiveOperationException {
      Method getter = methodIfAny(internal, "workerPool");
      if (getter != null) {
        return getter.invoke(context);
      }
      Field field =
          HostLoop.beside(internal, "io.vertx.core.impl.ContextImpl")
              .getDeclaredField("workerPool");
      field.setAccessible(true);
      return field.get(context);
    }
  }

  private Object asHandler(Runnable task) {
    return Proxy.newProxyInstance(
        handler.getClassLoader(),
        new Class<?>[] {handler},
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(task, arguments);
          }
          task.run();
          return null;
        });
  }
}
