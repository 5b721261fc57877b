package dev.onceback.maven;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Tells a project's observer when each of that project's later goals starts and ends. The start
 * comes on the goal's thread, after its dependencies are resolved and before its parameters are
 * read.
 *
 * <p>A pair of goals around the compiler could do the same, but {@code mvn compile war:war} would
 * run only the first. Only JDK types are shared, since each project may load this plugin anew.
 */
final class GoalWatcher {
  private static final String KEY = GoalWatcher.class.getName();
  private static final String FIRST = KEY + ".first";
  private static final String TASKS = KEY + ".tasks";

  private GoalWatcher() {}

  /** Replaces any observer that the project had. */
  static void watch(MavenSession session, MavenProject project, Consumer<ExecutionEvent> observer) {
    project.setContextValue(KEY, observer);
    listenTo(session);
  }

  /** Adds an observer that hears of each event before the one that {@link #watch} was given. */
  @SuppressWarnings("unchecked")
  static void watchFirst(
      MavenSession session, MavenProject project, Consumer<ExecutionEvent> observer) {
    Consumer<ExecutionEvent> earlier = (Consumer<ExecutionEvent>) project.getContextValue(FIRST);
    project.setContextValue(FIRST, earlier == null ? observer : earlier.andThen(observer));
    listenTo(session);
  }

  /** Runs a task once all the projects have ended. It replaces any task of the same name. */
  static void atEnd(MavenSession session, String name, Runnable task) {
    listenTo(session).put(name, task);
  }

  /** Returns the tasks for the session's end. */
  @SuppressWarnings("unchecked")
  private static Map<String, Runnable> listenTo(MavenSession session) {
    MavenExecutionRequest request = session.getRequest();
    synchronized (request) {
      if (!request.getData().containsKey(TASKS)) {
        Map<String, Runnable> tasks = new ConcurrentSkipListMap<>();
        request.getData().put(TASKS, tasks);
        ExecutionListener next =
            Objects.requireNonNullElseGet(
                request.getExecutionListener(), AbstractExecutionListener::new);
        request.setExecutionListener(
            (ExecutionListener)
                Proxy.newProxyInstance(
                    ExecutionListener.class.getClassLoader(),
                    new Class<?>[] {ExecutionListener.class},
                    (proxy, method, arguments) ->
                        relay(next, tasks, method, arguments == null ? new Object[0] : arguments)));
      }
      return (Map<String, Runnable>) Objects.requireNonNull(request.getData().get(TASKS));
    }
  }

  @SuppressWarnings("unchecked")
  private static @Nullable Object relay(
      ExecutionListener next, Map<String, Runnable> tasks, Method method, Object[] arguments)
      throws Throwable {
    if (method.getName().equals("sessionEnded")) { // Before Maven prints its verdict.
      tasks.values().forEach(Runnable::run);
    }
    Object result;
    try {
      result = method.invoke(next, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
    if (arguments.length == 1
        && arguments[0] instanceof ExecutionEvent event
        && event.getMojoExecution() != null
        && event.getProject() != null) {
      for (String key : List.of(FIRST, KEY)) {
        if (event.getProject().getContextValue(key) instanceof Consumer<?> observer) {
          ((Consumer<ExecutionEvent>) observer).accept(event);
        }
      }
    }
    return result;
  }
}
