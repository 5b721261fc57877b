package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PresetOverloadsIT {
  @ParameterizedTest
  @MethodSource("dev.onceback.it.release.PresetLibrary#all")
  void everyReleasedOverloadIsUnchanged(PresetLibrary library) throws IOException {
    List<String> today = library.overloads();

    for (Release release : Release.all()) {
      assertThat(today)
          .as("%s of %s", library.file(), release)
          .containsAll(release.lines(library.file()));
    }
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void theChannelsOfTheJdkKeepTheirOverloads(Release release) throws IOException {
    assertThat(release.nioOverloads()).containsAll(release.lines("presets/nio.txt"));
  }
}
