package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.TypeResolver;
import java.util.Objects;
import java.util.stream.Stream;
import net.bytebuddy.description.type.TypeDescription;

/**
 * How an overload is kept from passing a proxy's advice. A proxy that overrides it hands the call
 * to its target, where it would call the callback method directly.
 */
enum ProxyDefence {
  /** No proxy can override it. */
  NEEDLESS,
  /** It is final, and so runs on the proxy, and calls the advised method there. */
  FINAL,
  /** The runtime looks for a proxy in every call. */
  ALWAYS_CHECKED,
  /** The runtime looks for a proxy if there may be one. */
  CHECKED;

  static ProxyDefence of(CallbackMethod method, LibraryIndex index, TypeResolver types) {
    TypeDescription owner = method.owner();
    Overload overload = Objects.requireNonNull(method.overload());
    if (owner.isFinal() || method.method().isStatic()) {
      return NEEDLESS;
    }
    if (owner.isInterface()) {
      return ALWAYS_CHECKED;
    }
    if (!index.advice().isAnnotated(method.method(), types)) {
      return CHECKED;
    }
    boolean overridden = index.subclasses().isDeclared(overload.name() + overload.descriptor());
    return !overridden && expectsSubclassProxies(types) ? FINAL : ALWAYS_CHECKED;
  }

  /**
   * A final method breaks any subclass that declares the same, so it is kept for code that is built
   * with AOP. CDI refuses to proxy a class that has one.
   */
  private static boolean expectsSubclassProxies(TypeResolver types) {
    return types.find("org.aopalliance.intercept.MethodInterceptor") != null
        && Stream.of("jakarta", "javax")
            .allMatch(root -> types.find(root + ".enterprise.context.NormalScope") == null);
  }
}
