package dev.onceback.agent.tool.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.agent.core.config.Configuration;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttachOptionsTest {
  private static final Path FOLDER = Path.of("with, comma and $1").toAbsolutePath();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          report=r.json,include=a.*             | r.json
          include=a.*, REPORT = out/%p.json     | out/%p.json
          report="a,b.json",mode=report         | a,b.json
          include=a.*,report='r.json'           | r.json
          include=a.*,report=/var/log/r.json    | /var/log/r.json
          """)
  void theTargetReadsAPathAsItWasMeantHere(String options, String path) {
    String anchored = AttachOptions.anchor(options, FOLDER);

    assertThat(Configuration.load(anchored, new Properties(), Map.of()).report())
        .isEqualTo(FOLDER.resolve(path).toString());
  }
}
