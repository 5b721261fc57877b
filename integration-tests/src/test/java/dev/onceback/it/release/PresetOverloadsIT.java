package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PresetOverloadsIT {
  @ParameterizedTest
  @MethodSource("dev.onceback.it.release.PresetLibrary#all")
  void everyReleasedOverloadIsUnchanged(PresetLibrary library) throws IOException {
    assertThat(library.overloads()).as(library.file()).containsAll(Release.lines(library.file()));
  }

  @Test
  void theChannelsOfTheJdkKeepTheirOverloads() throws IOException {
    assertThat(Release.nioOverloads()).containsAll(Release.lines("presets/nio.txt"));
  }
}
