package dev.onceback.agent.core.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.agent.core.flow.JdkMethods.Effect;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Type;

class JdkMethodsTest {
  @Test
  void everyRowNamesRealTypesAndMethods() throws ClassNotFoundException {
    for (JdkMethods.Row row : JdkMethods.ROWS) {
      List<String> real = new ArrayList<>();
      for (String owner : row.owners()) {
        for (Method method : Class.forName(owner.replace('/', '.')).getMethods()) {
          real.add(method.getName() + Type.getMethodDescriptor(method));
        }
      }
      for (String signature : row.signatures()) {
        assertThat(real).as(signature).anyMatch(method -> method.startsWith(signature));
      }
    }
  }

  @Test
  void overloadsAreToldApart() {
    String list = "java/util/List";

    assertThat(JdkMethods.has(Effect.LOOKS_UP, list, "remove", "(Ljava/lang/Object;)Z")).isTrue();
    assertThat(JdkMethods.has(Effect.LOOKS_UP, list, "remove", "(I)Ljava/lang/Object;")).isFalse();
    assertThat(JdkMethods.has(Effect.TAKES_OUT, list, "remove", "(I)Ljava/lang/Object;")).isTrue();
  }

  @Test
  void aNameAloneMeansNothing() {
    String task = "(Ljava/lang/Runnable;)V";

    assertThat(JdkMethods.has(Effect.RUNS_ONCE, "java/util/concurrent/Executor", "execute", task))
        .isTrue();
    assertThat(JdkMethods.has(Effect.RUNS_ONCE, "com/acme/Executor", "execute", task)).isFalse();
  }
}
