package dev.onceback.maven;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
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

  private GoalWatcher() {}

  /** Replaces any observer that the project had. */
  static void watch(MavenSession session, MavenProject project, Consumer<ExecutionEvent> observer) {
    project.setContextValue(KEY, observer);
    MavenExecutionRequest request = session.getRequest();
    synchronized (request) {
      if (request.getData().putIfAbsent(KEY, true) == null) {
        ExecutionListener next =
            Objects.requireNonNullElseGet(
                request.getExecutionListener(), AbstractExecutionListener::new);
        request.setExecutionListener(
            (ExecutionListener)
                Proxy.newProxyInstance(
                    ExecutionListener.class.getClassLoader(),
                    new Class<?>[] {ExecutionListener.class},
                    (proxy, method, arguments) ->
                        relay(next, method, arguments == null ? new Object[0] : arguments)));
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static @Nullable Object relay(ExecutionListener next, Method method, Object[] arguments)
      throws Throwable {
    Object result;
    try {
      result = method.invoke(next, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
    if (arguments.length == 1
        && arguments[0] instanceof ExecutionEvent event
        && event.getMojoExecution() != null
        && event.getProject() != null
        && event.getProject().getContextValue(KEY) instanceof Consumer<?> observer) {
      ((Consumer<ExecutionEvent>) observer).accept(event);
    }
    return result;
  }
}
