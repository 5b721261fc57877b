package dev.onceback.gradle.internal;

import dev.onceback.gradle.OncebackExtension;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gradle.api.InvalidUserDataException;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.dsl.DependencyHandler;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.Provider;
import org.gradle.process.CommandLineArgumentProvider;

/** What the build script has asked for, read no sooner than it is needed. */
public final class Settings {
  static final String GROUP = "onceback";

  private static final Set<String> CHOICES = Set.of("preset", "library", "include");

  final OncebackExtension extension;
  final Provider<Boolean> active;
  final FileCollection agentJar;

  /** Where the plugin keeps its files. */
  final Provider<Directory> folder;

  private final ObjectFactory objects;
  private final Provider<Map<String, String>> options;

  public Settings(Project project) {
    objects = project.getObjects();
    folder = project.getLayout().getBuildDirectory().dir("onceback");
    agentJar = agentJar(project);
    Provider<CommandLineArgumentProvider> flag = project.provider(() -> flag(AgentFlag.class));
    extension = project.getExtensions().create("onceback", OncebackExtension.class, flag);
    extension
        .getSkip()
        .convention(
            project
                .getProviders()
                .gradleProperty("onceback.skip")
                .map(value -> !value.equals("false"))
                .orElse(false));
    Provider<Map<String, String>> all = extension.getOptions().map(Settings::checked);
    all = with(all, "preset", extension.getPreset());
    all = with(all, "library", extension.getLibrary());
    all = with(all, "include", extension.getInclude());
    options = with(all, "exclude", extension.getExclude());
    active =
        options
            .zip(
                extension.getConfig().getLocationOnly().map(file -> true).orElse(false),
                (given, hasConfig) -> hasConfig || !Collections.disjoint(given.keySet(), CHOICES))
            .zip(extension.getSkip(), (chosen, skip) -> chosen && !skip);
  }

  private static FileCollection agentJar(Project project) {
    Configuration declared = project.getConfigurations().dependencyScope("oncebackAgent").get();
    declared.setDescription("The Onceback agent. By default it has the plugin's version.");
    DependencyHandler dependencies = project.getDependencies();
    declared.defaultDependencies(
        agent -> agent.add(dependencies.create("dev.onceback:onceback-agent:" + version())));
    return project
        .getConfigurations()
        .resolvable("oncebackAgentJar", jar -> jar.extendsFrom(declared).setTransitive(false))
        .get();
  }

  private static String version() {
    try (var in = Objects.requireNonNull(Settings.class.getResourceAsStream("version"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, String> checked(Map<String, String> given) {
    Map<String, String> options = new LinkedHashMap<>();
    given.forEach((name, value) -> options.put(name.toLowerCase(Locale.ROOT), value));
    for (String name : options.keySet()) {
      if (name.equals("config") || name.startsWith("rule.")) {
        throw new InvalidUserDataException(
            "onceback.options cannot hold '"
                + name
                + "'. Put named rules in a properties file, and"
                + " set onceback.config to that file.");
      }
    }
    return options;
  }

  private static Provider<Map<String, String>> with(
      Provider<Map<String, String>> options, String name, Provider<List<String>> list) {
    return options.zip(
        list,
        (others, values) -> {
          Map<String, String> all = new LinkedHashMap<>(others);
          for (String value : values) {
            all.merge(
                name, value.strip().replaceAll("[\\s,:]+", ":"), (one, other) -> one + ":" + other);
          }
          return all;
        });
  }

  void copyTo(Agent agent) {
    agent.getJar().from(agentJar);
    agent.getOptions().set(options);
    agent.getConfig().set(extension.getConfig());
    agent.getActive().set(active);
  }

  Agent agent() {
    Agent agent = objects.newInstance(Agent.class);
    copyTo(agent);
    return agent;
  }

  <T extends AgentFlag> T flag(Class<T> type) {
    T flag = objects.newInstance(type);
    copyTo(flag.getAgent());
    return flag;
  }
}
