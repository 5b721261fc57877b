package app;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Lists where, in the public API of a Vert.x jar, completions and overloads do not pair up. */
public final class Survey {
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Set<String> odd = new TreeSet<>();
    try (JarFile jar = new JarFile(args[0])) {
      for (String entry : jar.stream().map(JarEntry::getName).toList()) {
        if (entry.matches("io/vertx/core/(?!.*(impl|spi|logging|json)/).*\\.class")) {
          String name = entry.replace(".class", "").replace('/', '.');
          Class<?> type = Class.forName(name, false, Survey.class.getClassLoader());
          for (Method method : type.isInterface() ? type.getDeclaredMethods() : new Method[0]) {
            String id = type.getSimpleName() + "#" + method.getName();
            if (completes(method) && !hasPartner(type, method)) {
              odd.add("no overload: " + id);
            } else if (method.getReturnType() == CompletableFuture.class
                && Arrays.stream(type.getMethods()).noneMatch(other -> pairs(other, method))) {
              odd.add("no completion: " + id);
            }
          }
        }
      }
    }
    odd.forEach(System.out::println);
  }

  private static boolean completes(Method method) {
    Type[] parameters = method.getGenericParameterTypes();
    return Modifier.isPublic(method.getModifiers())
        && parameters.length > 0
        && parameters[parameters.length - 1]
            .getTypeName()
            .startsWith("io.vertx.core.Handler<io.vertx.core.AsyncResult<");
  }

  private static boolean hasPartner(Class<?> type, Method completion) {
    return Arrays.stream(type.getMethods()).anyMatch(other -> pairs(completion, other));
  }

  private static boolean pairs(Method completion, Method overload) {
    boolean pair =
        completes(completion)
            && overload.getReturnType() == CompletableFuture.class
            && overload.getName().matches(completion.getName() + "(Future)?")
            && overload.getParameterCount() == completion.getParameterCount() - 1;
    for (int i = 0; pair && i < overload.getParameterCount(); i++) {
      pair = overload.getParameterTypes()[i].isAssignableFrom(completion.getParameterTypes()[i]);
    }
    return pair;
  }
}
