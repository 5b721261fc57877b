package dev.onceback.gradle.internal;

import dev.onceback.gradle.OncebackEmbed;
import dev.onceback.gradle.OncebackWeave;
import java.util.List;
import java.util.Map;
import org.gradle.api.Project;
import org.gradle.api.artifacts.ConfigurationContainer;
import org.gradle.api.distribution.DistributionContainer;
import org.gradle.api.file.RegularFile;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.plugins.PluginManager;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.bundling.AbstractArchiveTask;
import org.gradle.jvm.application.tasks.CreateStartScripts;

/** Puts Onceback into what the project ships: its distributions, or a copy of its jar. */
public final class Shipping {
  /** Each distribution that starts the application, and the task that writes its scripts. */
  private static final Map<String, String> SCRIPTS =
      Map.of("main", "startScripts", "boot", "bootStartScripts", "shadow", "startShadowScripts");

  /** The tasks that may make the executable jar, the likeliest first. */
  private static final List<String> JARS = List.of("bootJar", "shadowJar", "jar");

  private Shipping() {}

  public static void addTo(Project project, Settings settings) {
    addWeaving(project, settings);
    PluginManager plugins = project.getPluginManager();
    plugins.withPlugin(
        "application",
        application ->
            plugins.withPlugin("distribution", ready -> addToDistributions(project, settings)));
    project
        .getTasks()
        .register(
            "oncebackEmbed",
            OncebackEmbed.class,
            embed -> {
              embed.setGroup(Settings.GROUP);
              embed.setDescription(
                  "Copies the executable jar so that it starts the agent by itself.");
              settings.copyTo(embed.getAgent());
              embed
                  .getJar()
                  .convention(project.provider(() -> executableJar(project)).flatMap(jar -> jar));
              embed.getOutput().convention(beside(project, embed.getJar(), "onceback"));
            });
  }

  /** A task that the build script registers, as for a dependency, gets the same defaults. */
  private static void addWeaving(Project project, Settings settings) {
    TaskContainer tasks = project.getTasks();
    ConfigurationContainer configurations = project.getConfigurations();
    tasks
        .withType(OncebackWeave.class)
        .configureEach(weave -> {
          weave.setGroup(Settings.GROUP);
          weave.setDescription("Copies a jar with the guards and overloads built in.");
          settings.copyTo(weave.getAgent());
          weave
              .getJar()
              .convention(
                  tasks
                      .named("jar", AbstractArchiveTask.class)
                      .flatMap(AbstractArchiveTask::getArchiveFile));
          // The compile class path has stubs, but also what is needed only to compile.
          weave
              .getClasspath()
              .from(
                  configurations.named("runtimeClasspath"),
                  configurations.named("compileClasspath"));
          weave.getOutput().convention(beside(project, weave.getJar(), "woven"));
        });
    tasks.register("oncebackWeave", OncebackWeave.class);
  }

  private static Provider<RegularFile> executableJar(Project project) {
    String name =
        JARS.stream()
            .filter(task -> project.getTasks().getNames().contains(task))
            .findFirst()
            .orElseThrow();
    return project
        .getTasks()
        .named(name, AbstractArchiveTask.class)
        .flatMap(AbstractArchiveTask::getArchiveFile);
  }

  /** {@code build/libs/app-onceback.jar} for {@code app.jar}. */
  private static Provider<RegularFile> beside(
      Project project, RegularFileProperty jar, String classifier) {
    return project
        .getLayout()
        .getBuildDirectory()
        .file(
            jar.getLocationOnly()
                .map(file ->
                    "libs/"
                        + file.getAsFile()
                            .getName()
                            .replaceFirst("(\\.[^.]*)?$", "-" + classifier + "$1")));
  }

  private static void addToDistributions(Project project, Settings settings) {
    Provider<Object> jar = settings.active.map(active -> active ? settings.agentJar : List.of());
    Provider<Object> config =
        settings
            .extension
            .getConfig()
            .zip(settings.active, (file, active) -> active ? file : (Object) List.of())
            .orElse(List.of());
    project
        .getExtensions()
        .getByType(DistributionContainer.class)
        .named(SCRIPTS::containsKey)
        .configureEach(distribution ->
            distribution
                .getContents()
                .into(
                    StartScriptEditor.FOLDER,
                    folder -> {
                      folder.from(jar, copy -> copy.rename(".+", StartScriptEditor.JAR));
                      folder.from(config, copy -> copy.rename(".+", StartScriptEditor.CONFIG));
                    }));
    project
        .getTasks()
        .withType(CreateStartScripts.class)
        .named(SCRIPTS::containsValue)
        .configureEach(scripts -> {
          Agent agent = settings.agent();
          Running.declareInputs(scripts, agent);
          scripts.doLast("Add the Onceback agent", new StartScriptEditor(agent));
        });
  }
}
