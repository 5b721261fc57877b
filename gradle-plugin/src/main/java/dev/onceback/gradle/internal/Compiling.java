package dev.onceback.gradle.internal;

import java.util.Objects;
import org.gradle.api.Action;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.artifacts.dsl.DependencyHandler;
import org.gradle.api.artifacts.type.ArtifactTypeDefinition;
import org.gradle.api.attributes.Attribute;
import org.gradle.api.attributes.LibraryElements;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileCollection;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;

/**
 * Gives stubs to compilers and IDEs. Only compile class paths ask for them, so no test, run or
 * archive ever holds one.
 */
public final class Compiling {
  private static final Attribute<Boolean> STUBBED =
      Attribute.of("dev.onceback.stubbed", Boolean.class);
  private static final String KOTLIN = "org.jetbrains.kotlin.jvm";

  private Compiling() {}

  public static void addTo(Project project, Settings settings) {
    DependencyHandler dependencies = project.getDependencies();
    dependencies.getAttributesSchema().attribute(STUBBED);
    dependencies
        .getArtifactTypes()
        .maybeCreate(ArtifactTypeDefinition.JAR_TYPE)
        .getAttributes()
        .attribute(STUBBED, false);
    dependencies.registerTransform(
        StubsTransform.class,
        transform -> {
          transform.getFrom().attribute(STUBBED, false);
          transform.getTo().attribute(STUBBED, true);
          settings.copyTo(transform.getParameters());
        });
    // Another project would offer its class folders, which have no type to hang the attribute on.
    LibraryElements jars = project.getObjects().named(LibraryElements.class, LibraryElements.JAR);
    SourceSetContainer sourceSets = project.getExtensions().getByType(SourceSetContainer.class);
    sourceSets.configureEach(sources ->
        project
            .getConfigurations()
            .named(sources.getCompileClasspathConfigurationName())
            .configure(classPath ->
                classPath
                    .getAttributes()
                    .attribute(STUBBED, true)
                    .attribute(LibraryElements.LIBRARY_ELEMENTS_ATTRIBUTE, jars)));
    SourceSet main = sourceSets.getByName(SourceSet.MAIN_SOURCE_SET_NAME);
    stubMainClasses(project, settings, main, sourceSets.getByName(SourceSet.TEST_SOURCE_SET_NAME));
    addChecks(project, settings, main, "java");
    project
        .getPluginManager()
        .withPlugin(KOTLIN, kotlin -> addChecks(project, settings, main, "kotlin"));
  }

  private static void stubMainClasses(
      Project project, Settings settings, SourceSet main, SourceSet test) {
    TaskProvider<OwnStubs> task =
        project
            .getTasks()
            .register(
                "oncebackStubs",
                OwnStubs.class,
                stubs -> {
                  stubs.setDescription(
                      "Writes stubs of the main classes, for tests to compile against.");
                  settings.copyTo(stubs.getAgent());
                  stubs.getClasses().from(main.getOutput().getClassesDirs());
                  stubs.getDependencies().from(main.getCompileClasspath());
                  stubs.getFolder().set(settings.folder.map(folder -> folder.dir("stubs")));
                });
    FileCollection jars = project.files(task.flatMap(OwnStubs::getFolder)).getAsFileTree();
    test.setCompileClasspath(jars.plus(test.getCompileClasspath()));
    // Kotlin's tests see the internal members only of those jars that are named as friends.
    project
        .getPluginManager()
        .withPlugin(
            KOTLIN,
            kotlin ->
                configure(
                    project,
                    test.getCompileTaskName("kotlin"),
                    compiler ->
                        property(compiler, "friendPaths", ConfigurableFileCollection.class)
                            .from(jars)));
  }

  private static void addChecks(
      Project project, Settings settings, SourceSet main, String language) {
    configure(
        project,
        main.getCompileTaskName(language),
        compiler -> {
          Agent agent = settings.agent();
          Running.declareInputs(compiler, agent);
          compiler.doLast(
              "Add Onceback's checks",
              new CheckAdder(
                  agent,
                  property(compiler, "destinationDirectory", DirectoryProperty.class),
                  main.getCompileClasspath()));
        });
  }

  private static void configure(Project project, String task, Action<Task> action) {
    project.getTasks().named(task::equals).configureEach(action);
  }

  /** By name, since this plugin's class loader may not see Kotlin's. */
  private static <T> T property(Task task, String name, Class<T> type) {
    return type.cast(Objects.requireNonNull(task.property(name), name));
  }
}
