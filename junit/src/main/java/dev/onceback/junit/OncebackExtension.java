package dev.onceback.junit;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Fails the test that caused a finding, or that ends while a callback is still owed to it. The JVM
 * must have been started with the Onceback agent.
 *
 * <pre>
 * &#64;ExtendWith(OncebackExtension.class)
 * class StoreTest { ... }
 * </pre>
 *
 * <p>A finding that comes after its test has ended, or that cannot be traced to one test, fails the
 * test class instead, or else the run.
 *
 * <p>It reads three JUnit configuration parameters. {@code junit.onceback.grace} is how long a
 * test's end waits for callbacks in flight, {@code 1s} by default. {@code junit.onceback.allow}
 * lists the kinds that fail no test, such as {@code called-synchronously}. {@code
 * junit.onceback.baseline} names a file of findings that fail none.
 *
 * @see ExpectFinding
 * @see AllowFinding
 */
public final class OncebackExtension
    implements BeforeAllCallback,
        AfterAllCallback,
        BeforeEachCallback,
        AfterEachCallback,
        InvocationInterceptor {

  /** Makes the extension. It holds no state, so registering it twice does no harm. */
  public OncebackExtension() {}

  @Override
  public void beforeAll(ExtensionContext context) {
    run(context).openClass(context);
  }

  @Override
  public void afterAll(ExtensionContext context) {
    closeUnlessFieldsAreOpen(context);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    run(context).openTest(context);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    closeUnlessFieldsAreOpen(context);
  }

  @Override
  @SuppressWarnings("try") // The resource is there only to be closed.
  public void interceptDynamicTest(
      Invocation<@Nullable Void> invocation,
      DynamicTestInvocationContext dynamicTest,
      ExtensionContext context)
      throws Throwable {
    run(context).openDynamicTest(context);
    try (Ending ending = () -> close(context)) {
      invocation.proceed();
    }
  }

  // Each of the user's methods is intercepted, since @Timeout may move it to another thread.

  @Override
  public <T> T interceptTestClassConstructor(
      Invocation<T> invocation,
      ReflectiveInvocationContext<Constructor<T>> constructor,
      ExtensionContext context)
      throws Throwable {
    if (context.getTestMethod().isEmpty()
        && context.getTestInstanceLifecycle().equals(Optional.of(Lifecycle.PER_CLASS))) {
      run(context).openClass(context); // The one instance is made ahead of beforeAll.
    }
    return run(context).proceed(invocation, context);
  }

  @Override
  public void interceptBeforeAllMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    run(context).proceed(invocation, context);
  }

  @Override
  public void interceptAfterAllMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    run(context).proceed(invocation, context);
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    run(context).proceed(invocation, context);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    run(context).proceed(invocation, context);
  }

  @Override
  public void interceptTestMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    run(context).proceed(invocation, context);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<@Nullable Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    run(context).proceed(invocation, context);
  }

  @Override
  public <T extends @Nullable Object> T interceptTestFactoryMethod(
      Invocation<T> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    return run(context).proceed(invocation, context);
  }

  /** No class that links to the agent's is touched until the agent is known to be there. */
  private static TestRun run(ExtensionContext context) {
    AgentPresence.require();
    return TestRun.of(context);
  }

  /**
   * Closing an {@code @AutoClose} field may complete what is owed. JUnit does that after every
   * extension's callbacks, so the scope is then left for the context's store to close, later still.
   */
  private static void closeUnlessFieldsAreOpen(ExtensionContext context) {
    if (!JupiterFeatures.closesFields(context)) {
      close(context);
    }
  }

  private static void close(ExtensionContext context) {
    if (AgentPresence.isConfirmed()) {
      TestRun.close(context);
    }
  }

  /** As a resource, its failure is added to the test's own instead of replacing it. */
  private interface Ending extends AutoCloseable {
    @Override
    void close();
  }
}
