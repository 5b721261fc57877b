package com.acme.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.acme.store.Store;
import dev.onceback.junit.OncebackExtension;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(OncebackExtension.class)
class AppTest {
  @Test
  void mainAndTestCodeCallOverloadsOnTheModulePath() {
    assertTrue(Store.class.getModule().isNamed());
    assertEquals(App.read("key"), new Store().getAsync("key").join());
  }

  @Test
  void jacocoComesFirst() {
    List<Boolean> isJacoco =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(argument -> argument.startsWith("-javaagent:"))
            .map(argument -> argument.contains("org.jacoco.agent"))
            .toList();
    assertEquals(List.of(true, false), isJacoco);
  }
}
