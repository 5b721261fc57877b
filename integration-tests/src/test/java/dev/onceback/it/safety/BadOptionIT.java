package dev.onceback.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;

class BadOptionIT {
  @OnEveryJdk
  void aBadOptionStopsTheJvmBeforeMainWithStatus2AndOneLine(Jdk jdk) throws IOException {
    Jvm jvm = new Jvm().on(jdk).agent("config=app.properties");
    Files.writeString(jvm.folder().resolve("app.properties"), "include=a.*\nmode=re\\u000aport\n");
    Files.writeString(
        jvm.folder().resolve("App.java"),
        "class App { public static void main(String[] args) { System.out.println(1); } }");
    Run run = jvm.run("App.java");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines())
        .containsExactly(
            "[onceback] Bad option 'mode=re\\nport' in app.properties, line 2:"
                + " it takes enforce, report, strict. Did you mean 'report'?");
  }
}
