package dev.onceback.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import org.junit.jupiter.api.Test;

/** A bug of a released library. */
class JettyFieldCaseIT {
  @Test
  void http2RequestThatJettyCompletesTwiceReachesTheListenerOnce() {
    String version = "9.3.12.v20160915";
    Program program =
        Program.compile(
            "field/jetty",
            Libraries.of(
                "org.eclipse.jetty.http2:http2-http-client-transport:" + version,
                "org.eclipse.jetty.http2:http2-server:" + version));

    Run plain = program.jvm().run("app.CompletesTwice").succeeded();
    Run guarded =
        program
            .jvm()
            .agent("include=org.eclipse.jetty.client.api.Request+#send")
            .run("app.CompletesTwice")
            .succeeded();

    assertThat(plain.out()).containsExactly("2");
    assertThat(guarded.out()).containsExactly("1");
    assertThat(guarded.tally()).containsExactly("called-twice send 1");
  }
}
