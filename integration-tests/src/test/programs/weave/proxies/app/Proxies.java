package app;

import acme.Service;
import acme.Store;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.concurrent.Callable;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.ProxyFactory;
import support.Await;

/** Each proxy refuses the callback methods, and knows nothing of their overloads. */
public final class Proxies {
  private Proxies() {}

  public static void main(String[] args) {
    Store store = new Store();
    for (int i = 0; i < 2000; i++) { // Past the first calls, which are always checked.
      Await.value(store.get("key"));
      Await.value(store.count("key"));
    }
    print("jdk", () -> Await.value(proxy(Service.class, forwardingTo(store)).get("key")));
    InvocationHandler inheriting =
        (proxy, method, arguments) ->
            method.isDefault()
                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                : refuse();
    print(
        "inheriting",
        () -> Await.failure(proxy(Service.class, inheriting).get("key")).getMessage());

    ProxyFactory factory = new ProxyFactory(store);
    factory.setProxyTargetClass(true);
    factory.addAdvice(
        (MethodInterceptor)
            call -> call.getMethod().getReturnType() == void.class ? refuse() : call.proceed());
    Store subclass = (Store) factory.getProxy();
    print("subclass", () -> Await.value(subclass.count("key")));
    print("annotated", () -> Await.failure(subclass.export("key")).getMessage());

    print(
        "reflection",
        () -> Store.class.getMethod("get", String.class).invoke(store, "key") != null);
    Front front = key -> Await.value(store.get(key));
    print("another type's proxy", () -> proxy(Front.class, forwardingTo(front)).get("key"));
  }

  public interface Front {
    String get(String key);
  }

  private static Object refuse() {
    throw new SecurityException("refused");
  }

  private static InvocationHandler forwardingTo(Object target) {
    return (proxy, method, arguments) -> {
      try {
        return method.getReturnType() == void.class ? refuse() : method.invoke(target, arguments);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    };
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static void print(String scene, Callable<Object> call) {
    try {
      System.out.println(scene + ": " + call.call());
    } catch (Exception e) {
      System.out.println(scene + ": " + e.getMessage());
    }
  }
}
