package dev.onceback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What holds for the module, and for every public method in it. */
class SurfaceTest {
  private static final Path CLASSES = Jdk.locationOf(Futures.class);

  @Test
  void theModuleIsNamedAndNeedsOnlyJavaBase() {
    ModuleDescriptor module =
        ModuleFinder.of(CLASSES).find("dev.onceback").orElseThrow().descriptor();
    assertThat(module.isAutomatic()).isFalse();
    assertThat(module.requires())
        .filteredOn(requires ->
            !requires.modifiers().equals(Set.of(ModuleDescriptor.Requires.Modifier.STATIC)))
        .extracting(ModuleDescriptor.Requires::name)
        .containsExactly("java.base");
    assertThat(module.exports())
        .extracting(ModuleDescriptor.Exports::source)
        .containsExactlyInAnyOrder("dev.onceback", "dev.onceback.internal.link");
  }

  @Test
  void noSignatureShowsAnInternalType() throws Exception {
    assertThat(publicMethods())
        .isNotEmpty()
        .noneMatch(method -> method.toGenericString().contains(".internal."));
  }

  @Test
  void everyNullArgumentIsRefusedByName() throws Exception {
    int checked = 0;
    for (Method method : publicMethods()) {
      Parameter[] parameters = method.getParameters();
      for (int i = 0; i < parameters.length; i++) {
        Class<?> type = parameters[i].getType();
        boolean usersOwn = type.equals(Object.class) && !method.getName().equals("over");
        if (usersOwn
            || type.isPrimitive()
            || type.equals(Throwable.class)
            || method.getName().equals("start")) {
          continue;
        }
        Object receiver =
            Modifier.isStatic(method.getModifiers()) ? null : sample(method.getDeclaringClass());
        Object[] arguments =
            Stream.of(method.getParameterTypes()).map(SurfaceTest::sample).toArray();
        arguments[i] = null;
        assertThatThrownBy(() -> method.invoke(receiver, arguments), "%s", method)
            .cause()
            .isInstanceOf(NullPointerException.class)
            .hasMessage(parameters[i].getName());
        checked++;
      }
    }
    assertThat(checked).isPositive();
  }

  @Test
  void aNullElementIsRefusedByPosition() {
    CompletableFuture<Object> stage = new CompletableFuture<>();
    assertThatNullPointerException()
        .isThrownBy(() -> Futures.all(Arrays.asList(stage, null)).join())
        .withMessage("stages[1]");
    assertThatNullPointerException()
        .isThrownBy(() -> Futures.all(Collections.singletonMap("k", null)).join())
        .withMessage("stages[k]");
    assertThatNullPointerException()
        .isThrownBy(() -> Values.named("a", null))
        .withMessage("names[1]");
    assertThatNullPointerException()
        .isThrownBy(() -> Facade.of(Runnable.class).include("run", null))
        .withMessage("patterns[1]");
  }

  private static List<Method> publicMethods() throws Exception {
    List<Method> methods = new ArrayList<>();
    for (String file :
        CLASSES.resolve("dev/onceback").toFile().list((folder, name) -> name.endsWith(".class"))) {
      Class<?> type = Class.forName("dev.onceback." + file.replace(".class", ""));
      if (Modifier.isPublic(type.getModifiers())) {
        Stream.of(type.getDeclaredMethods())
            .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
            .forEach(methods::add);
      }
    }
    return methods;
  }

  private static Object sample(Class<?> type) {
    Map<Class<?>, Object> samples =
        Map.of(
            Class.class,
            Runnable.class,
            Facade.class,
            Facade.of(Runnable.class),
            Values.class,
            Values.all(),
            CompletionStage.class,
            new CompletableFuture<>(),
            String.class,
            "run");
    if (samples.containsKey(type) || !type.isInterface()) {
      return samples.get(type);
    }
    Proxies.Body doNothing = (proxy, arguments) -> null;
    return Proxies.create(
        type, method -> method.isDefault() ? Proxies.inherited(method) : doNothing, "sample");
  }
}
