package app;

import acme.Names;
import acme.Promise;
import java.lang.reflect.Method;
import java.util.concurrent.CompletionStage;

/** Calls the method of the given name that takes a string, and prints its type and its value. */
public final class Reflective {
  private Reflective() {}

  public static void main(String[] args) throws Exception {
    Method method = Names.class.getMethod(args[0], String.class);
    Object result = method.invoke(new Names(), "four");
    CompletionStage<?> stage =
        result instanceof Promise<?> promise ? promise.stage() : (CompletionStage<?>) result;
    String type = method.getGenericReturnType().getTypeName().replaceAll("[a-z]+\\.", "");
    System.out.println(
        type
            + " "
            + stage.toCompletableFuture().join()
            + (method.isSynthetic() ? "" : " (not synthetic)"));
  }
}
