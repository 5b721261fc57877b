package dev.onceback.it.harness;

import eu.maveniverse.maven.mima.context.Context;
import eu.maveniverse.maven.mima.context.ContextOverrides;
import eu.maveniverse.maven.mima.context.Runtimes;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.util.filter.DependencyFilterUtils;

/**
 * Fetches real libraries. Each test names its own versions, which one class path could not hold.
 */
public final class Libraries {
  private static final Map<List<String>, List<Path>> RESOLVED = new HashMap<>();
  private static final Context MAVEN = Runtimes.INSTANCE.getRuntime().create(overrides());

  private Libraries() {}

  private static ContextOverrides overrides() {
    String repository = System.getProperty("local.repository");
    return ContextOverrides.create()
        .withUserSettings(true)
        .withLocalRepositoryOverride(repository == null ? null : Path.of(repository))
        .build();
  }

  /**
   * The jars of {@code group:artifact[:extension[:classifier]]:version} and of their dependencies.
   */
  public static synchronized List<Path> of(String... coordinates) {
    return RESOLVED.computeIfAbsent(List.of(coordinates), Libraries::resolve);
  }

  /** One artifact's own jar. */
  public static Path jar(String coordinates) {
    return of(coordinates).get(0);
  }

  private static List<Path> resolve(List<String> coordinates) {
    CollectRequest request = new CollectRequest().setRepositories(MAVEN.remoteRepositories());
    request.setRootArtifact(new DefaultArtifact("dev.onceback:test-program:0"));
    coordinates.forEach(
        each -> request.addDependency(new Dependency(new DefaultArtifact(each), "compile")));
    try {
      return MAVEN
          .repositorySystem()
          .resolveDependencies(
              MAVEN.repositorySystemSession(),
              new DependencyRequest(request, DependencyFilterUtils.classpathFilter("runtime")))
          .getArtifactResults()
          .stream()
          .map(result -> result.getArtifact().getFile().toPath())
          .filter(file -> file.toString().endsWith(".jar"))
          .toList();
    } catch (DependencyResolutionException e) {
      throw new IllegalStateException("Cannot fetch " + coordinates, e);
    }
  }
}
