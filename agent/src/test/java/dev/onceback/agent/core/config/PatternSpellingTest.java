package dev.onceback.agent.core.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.internal.description.ClassPattern;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternSpellingTest {
  private static final List<String> LOADED =
      List.of("com.acme.Store", "com.acme.cache.Cache", "okhttp3.Call", "org.slf4j.Logger", "Main");

  @ParameterizedTest
  @CsvSource({
    "com.acem.*, com.acme.*",
    "com.acem*, com.acme*",
    "com.Acme.*, com.acme.*",
    "org.acme.*, com.acme.*",
    "com.acme.cahce.*Cache#get, com.acme.cache.*Cache#get",
    "okhttp.*, okhttp3.*",
    "com.acme, com.acme.*",
    "com.acem, com.acme.*",
    "com.acme.Stroe+#get, com.acme.Store+#get",
    "com.acem.Mailer, com.acme.Mailer",
    "com.acme.Mailer,",
    "com.acme.*Mailer,",
    "io.vertx.*,",
    "*Mailer,"
  })
  void suggestsWhatIsNearAndNothingElse(String typed, String meant) {
    ClassPattern pattern = ValueSyntax.pattern(typed, Setting.of("include", typed, "a test"));

    assertThat(PatternSpelling.nearest(pattern, LOADED)).isEqualTo(meant);
  }
}
