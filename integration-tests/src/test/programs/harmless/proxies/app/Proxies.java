package app;

import acme.Callback;
import acme.Source;
import acme.Store;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.InvocationHandlerAdapter;
import net.bytebuddy.matcher.ElementMatchers;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.ProxyFactory;
import support.Await;

/** Prints which methods each kind of proxy's advice sees, when the overload is called on it. */
public final class Proxies {
  private static final List<String> ADVISED = new ArrayList<>();

  private Proxies() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    callOverload("CGLIB", spring(new Store(), true));
    callOverload("JDK", spring(new Store(), false));
    Store target = new Store();
    InvocationHandler delegate =
        (proxy, method, given) -> {
          note(method);
          return method.invoke(target, given);
        };
    callOverload(
        "Byte Buddy",
        new ByteBuddy()
            .ignore(ElementMatchers.none())
            .subclass(Store.class)
            .method(ElementMatchers.named("get"))
            .intercept(InvocationHandlerAdapter.of(delegate))
            .make()
            .load(Store.class.getClassLoader())
            .getLoaded()
            .getConstructor()
            .newInstance());
    for (boolean subclass : new boolean[] {true, false}) {
      Store store = new Store();
      store.setSelf(spring(store, subclass));
      List<String> heard = new ArrayList<>();
      Callback<String> callback = (value, error) -> heard.add(String.valueOf(value));
      store.check(callback);
      System.out.println("handed on: " + heard);
    }
  }

  private static Source spring(Store target, boolean subclass) {
    ProxyFactory factory = new ProxyFactory(target);
    factory.setProxyTargetClass(subclass);
    factory.addAdvice(
        (MethodInterceptor)
            call -> {
              note(call.getMethod());
              return call.proceed();
            });
    return (Source) factory.getProxy();
  }

  private static void note(Method method) {
    ADVISED.add(method.getName() + "/" + method.getParameterCount());
  }

  private static void callOverload(String kind, Source proxy) throws ReflectiveOperationException {
    ADVISED.clear();
    Object future = Source.class.getMethod("get", String.class).invoke(proxy, "value");
    System.out.println(kind + ": " + ADVISED + " " + Await.value((CompletableFuture<?>) future));
  }
}
