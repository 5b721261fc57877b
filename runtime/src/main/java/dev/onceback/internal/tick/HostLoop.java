package dev.onceback.internal.tick;

import java.lang.reflect.Method;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * The event loop that a thread belongs to: a Vert.x context, a Netty event loop or AWT's queue.
 * Each is known by classes that the thread is already running, so none is ever loaded to ask.
 */
interface HostLoop {
  String NETTY_LOOP = ".util.concurrent.SingleThreadEventExecutor";
  String VERTX = "io.vertx.core.impl.";

  /** The JVM's default limit on a stack trace. One so long may have lost the loop at its bottom. */
  int DEEPEST_TRACE = 1024;

  /** Not a lambda, which an ordinary thread's first tick would take milliseconds to link. */
  HostLoop NONE =
      new HostLoop() {
        @Override
        public @Nullable Executor find() {
          return null;
        }
      };

  /** The loop's executor at this moment, if it has one. Called on the loop's own thread. */
  @Nullable Executor find() throws ReflectiveOperationException;

  default @Nullable Executor executor() {
    try {
      return find();
    } catch (ReflectiveOperationException unfamiliarVersion) {
      return null;
    }
  }

  static HostLoop ofCurrentThread() {
    Class<?> thread = Thread.currentThread().getClass();
    try {
      if (thread.getName().equals("java.awt.EventDispatchThread")) {
        return awt(thread);
      }
      // Both run on any kind of thread, and Netty is often relocated, so this asks the stack.
      StackTraceElement[] stack = new Throwable().getStackTrace();
      Class<?> netty = running(NETTY_LOOP, stack);
      Class<?> vertx = thread.getName().startsWith(VERTX) ? thread : running(VERTX, stack);
      HostLoop loop = netty == null ? NONE : netty(netty);
      return vertx == null ? loop : VertxLoop.of(vertx, loop);
    } catch (ReflectiveOperationException | LinkageError unfamiliarVersion) {
      return NONE;
    }
  }

  /** A class on this thread's stack with this in its name. Most threads are spared the walk. */
  private static @Nullable Class<?> running(String part, StackTraceElement[] stack) {
    boolean possible = stack.length >= DEEPEST_TRACE;
    for (int i = stack.length - 1; i >= 0 && !possible; i--) {
      possible = stack[i].getClassName().contains(part);
    }
    if (!possible) {
      return null;
    }
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(frames ->
            frames
                .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                .filter(type -> type.getName().contains(part))
                .findFirst())
        .orElse(null);
  }

  private static HostLoop awt(Class<?> thread) throws ReflectiveOperationException {
    Method later = beside(thread, "java.awt.EventQueue").getMethod("invokeLater", Runnable.class);
    return () -> task -> post(later, null, task);
  }

  private static HostLoop netty(Class<?> loop) {
    String root = loop.getName().substring(0, loop.getName().indexOf(NETTY_LOOP));
    try {
      Method current =
          beside(loop, root + ".util.internal.ThreadExecutorMap").getMethod("currentExecutor");
      return () -> current.invoke(null) instanceof ExecutorService own ? new NettyLoop(own) : null;
    } catch (ReflectiveOperationException olderThanNetty4135) {
      return NONE;
    }
  }

  /** Netty discards the tasks that a loop still holds when it terminates. */
  record NettyLoop(ExecutorService loop) implements StoppableExecutor {
    @Override
    public void execute(Runnable task) {
      loop.execute(task);
    }

    @Override
    public boolean hasStopped() {
      return loop.isTerminated();
    }
  }

  static Class<?> beside(Class<?> known, String name) throws ClassNotFoundException {
    return Class.forName(name, false, known.getClassLoader());
  }

  static void post(Method method, @Nullable Object target, Object task) {
    try {
      method.invoke(target, task);
    } catch (ReflectiveOperationException e) {
      throw new RejectedExecutionException(e.getCause() != null ? e.getCause() : e);
    }
  }
}
