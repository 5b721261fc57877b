package dev.onceback.agent.tool.cli;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IVersionProvider;

/** The answer to {@code --version}, from the manifest of the jar that holds this class. */
final class Version implements IVersionProvider {
  @Override
  public String[] getVersion() throws IOException {
    return new String[] {"onceback " + Objects.requireNonNullElse(fromManifest(), "(unpackaged)")};
  }

  /** {@link Package} would not know it when the jar is on the boot class path. */
  private static @Nullable String fromManifest() throws IOException {
    URL self = Version.class.getResource("Version.class");
    if (self == null || !(self.openConnection() instanceof JarURLConnection connection)) {
      return null;
    }
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      Manifest manifest = jar.getManifest();
      return manifest == null
          ? null
          : manifest.getMainAttributes().getValue(Attributes.Name.IMPLEMENTATION_VERSION);
    }
  }
}
