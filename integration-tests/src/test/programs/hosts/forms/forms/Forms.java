package forms;

import acme.Callback;
import acme.Probe;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A callback method in each form of class. Prints their verdicts or their serial versions. */
public final class Forms {
  private Forms() {}

  public interface Source<K> extends Serializable {
    void fetch(K key, Callback<K> callback);
  }

  /** The compiler bridges its method to the erased one. */
  public static class Bridged implements Source<String> {
    @Override
    public void fetch(String key, Callback<String> callback) {
      twice(key, callback);
    }
  }

  public record Point(int x) implements Serializable {
    public void fetch(String key, Callback<String> callback) {
      twice(key, callback);
    }
  }

  public enum Mode {
    ONLY {
      @Override
      public void fetch(String key, Callback<String> callback) {
        twice(key, callback);
      }
    };

    public abstract void fetch(String key, Callback<String> callback);
  }

  public sealed interface Shape permits Circle {
    default void fetch(String key, Callback<String> callback) {
      twice(key, callback);
    }
  }

  public static final class Circle implements Shape {}

  public sealed interface Closed permits Member {
    void done(Throwable error, String value);
  }

  private record Member(Consumer<String> heard) implements Closed {
    @Override
    public void done(Throwable error, String value) {
      heard.accept(value);
    }
  }

  public static final class Club {
    public void fetch(String key, Closed callback) {
      twice(key, callback::done);
    }
  }

  /** Has every kind of member that the default serial version counts or ignores. */
  @SuppressWarnings("unused")
  protected static class Crowded extends ArrayList<String> implements Cloneable, Runnable {
    static final List<String> MADE = new ArrayList<>();
    private static int made;
    protected volatile long[] sizes;
    transient int cached;
    private transient int hidden;

    public Crowded() {}

    private Crowded(int capacity) {}

    public synchronized void fetch(String key, Callback<String> callback) {
      twice(key, callback);
    }

    public static void fetchAll(long limit, double share, Callback<String> callback) {}

    native void poke(String... words);

    @Override
    public void run() {}
  }

  public static final class Declared implements Serializable {
    private static final long serialVersionUID = 42;

    public void fetch(String key, Callback<String> callback) {
      twice(key, callback);
    }
  }

  /** Serialization ignores a field of this name that is not a static, final number. */
  public static final class Mistaken implements Serializable {
    static final String serialVersionUID = "42";

    public void fetch(String key, Callback<String> callback) {
      twice(key, callback);
    }
  }

  public static final class Variable implements Serializable {
    static long serialVersionUID = 42;

    public void fetch(String key, Callback<String> callback) {
      twice(key, callback);
    }
  }

  private static <V> void twice(V value, Callback<V> callback) {
    callback.done(null, value);
    callback.done(null, value);
  }

  public static void main(String[] arguments) {
    for (Class<?> type :
        List.of(
            Source.class,
            Bridged.class,
            Point.class,
            Mode.class,
            Crowded.class,
            Declared.class,
            Mistaken.class,
            Variable.class)) {
      System.out.println("serial " + ObjectStreamClass.lookup(type));
    }
    Source<String> bridged = new Bridged();
    Shape circle = new Circle();
    tell("bridge", bridged, bridged);
    tell("record", new Point(1), new Point(1)::fetch);
    tell("enum", Mode.ONLY, Mode.ONLY::fetch);
    tell("sealed", circle, circle::fetch);
    tell("crowded", new Crowded(), new Crowded()::fetch);
    tell("mistaken", new Mistaken(), new Mistaken()::fetch);
    tell("variable", new Variable(), new Variable()::fetch);
    Club club = new Club();
    System.out.println(
        "sealed callback: "
            + Probe.of(club, "fetch", (key, heard) -> club.fetch(key, new Member(heard))));
    proxies(bridged);
  }

  @SuppressWarnings("unchecked")
  private static void proxies(Source<String> real) {
    Source<String> delegating =
        proxy(Source.class, (self, method, arguments) -> method.invoke(real, arguments));
    tell("delegating proxy", delegating, delegating);
    Source<String> remote =
        proxy(
            Source.class,
            (self, method, arguments) -> {
              if (method.isDefault()) {
                return InvocationHandler.invokeDefault(self, method, arguments);
              }
              twice((String) arguments[0], (Callback<String>) arguments[1]);
              return null;
            });
    tell("implementing proxy", remote, remote);
    tell(
        "proxy as callback",
        real,
        (key, callback) ->
            real.fetch(
                key,
                proxy(
                    Callback.class,
                    (self, method, arguments) -> method.invoke(callback, arguments))));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static void tell(String form, Object target, Source<String> method) {
    Probe.Call call = (key, heard) -> method.fetch(key, (error, value) -> heard.accept(value));
    System.out.println(form + ": " + Probe.of(target, "fetch", call));
  }
}
