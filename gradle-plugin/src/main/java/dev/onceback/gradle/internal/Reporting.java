package dev.onceback.gradle.internal;

import dev.onceback.gradle.FindingsTask;
import dev.onceback.gradle.OncebackCheck;
import dev.onceback.gradle.OncebackReport;
import java.io.File;
import org.gradle.api.Action;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.ConfigurationContainer;
import org.gradle.api.artifacts.type.ArtifactTypeDefinition;
import org.gradle.api.attributes.AttributeContainer;
import org.gradle.api.attributes.Category;
import org.gradle.api.attributes.VerificationType;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.testing.Test;

/** Adds the tasks that report findings, and lets one project report for several. */
public final class Reporting {
  private Reporting() {}

  public static void addTo(Project project, Settings settings) {
    FileCollection others = shareReports(project, settings);
    TaskProvider<OncebackReport> task =
        project
            .getTasks()
            .register(
                "oncebackReport",
                OncebackReport.class,
                report -> {
                  report.setDescription("Shows what the agent found in the last test run.");
                  configure(report, project, settings, "report");
                  report.getBaseline().convention(settings.extension.getBaseline());
                  report.getReports().from(reportsFolder(settings), others);
                  // It depends on no test, so that it can still run after one has failed.
                  report.mustRunAfter(project.getTasks().withType(Test.class));
                });
    project.getTasks().named("check", check -> check.dependsOn(task));
  }

  /** For a project that has classes of its own. */
  public static void addCheckTo(Project project, Settings settings) {
    SourceSet main =
        project
            .getExtensions()
            .getByType(SourceSetContainer.class)
            .getByName(SourceSet.MAIN_SOURCE_SET_NAME);
    project
        .getTasks()
        .register(
            "oncebackCheck",
            OncebackCheck.class,
            check -> {
              check.setDescription("Finds double and lost callbacks without running any code.");
              configure(check, project, settings, "check");
              check.getClasses().from(main.getOutput().getClassesDirs());
              check.getClasspath().from(main.getCompileClasspath());
            });
  }

  static Provider<Directory> reportsFolder(Settings settings) {
    return settings.folder.map(folder -> folder.dir("reports"));
  }

  private static void configure(
      FindingsTask task, Project project, Settings settings, String name) {
    task.setGroup("verification");
    Provider<Boolean> skip = settings.extension.getSkip();
    task.onlyIf("Onceback is not skipped", any -> !skip.get());
    settings.copyTo(task.getAgent());
    task.getFailOn().convention(settings.extension.getFailOn());
    task.getHtml().convention(settings.folder.map(folder -> folder.file(name + ".html")));
    task.getSarifCategory().convention("onceback-" + name + project.getPath().replace(':', '/'));
    File root = project.getRootDir();
    task.getSourceRoot()
        .convention(project.getLayout().dir(project.provider(() -> checkoutAround(root))));
  }

  /** Code scanning takes paths from the top of the checkout, which may lie above the build's. */
  private static File checkoutAround(File root) {
    for (File folder = root; folder != null; folder = folder.getParentFile()) {
      if (new File(folder, ".git").exists()) {
        return folder;
      }
    }
    return root;
  }

  /** Offers this project's reports to others, and returns those of the projects that it names. */
  private static FileCollection shareReports(Project project, Settings settings) {
    ObjectFactory objects = project.getObjects();
    Action<AttributeContainer> ofReports =
        attributes ->
            attributes
                .attribute(
                    Category.CATEGORY_ATTRIBUTE,
                    objects.named(Category.class, Category.VERIFICATION))
                .attribute(
                    VerificationType.VERIFICATION_TYPE_ATTRIBUTE,
                    objects.named(VerificationType.class, "onceback-reports"));
    ConfigurationContainer configurations = project.getConfigurations();
    configurations.consumable(
        "oncebackReportElements",
        offered -> {
          offered.attributes(ofReports);
          offered
              .getOutgoing()
              .artifact(
                  reportsFolder(settings),
                  folder -> {
                    folder.setType(ArtifactTypeDefinition.DIRECTORY_TYPE);
                    folder.builtBy(project.getTasks().withType(Test.class));
                  });
        });
    Configuration named = configurations.dependencyScope("oncebackAggregation").get();
    named.setDescription("The projects whose findings oncebackReport includes.");
    return configurations
        .resolvable(
            "oncebackAggregatedReports",
            wanted -> wanted.extendsFrom(named).setTransitive(false).attributes(ofReports))
        .get();
  }
}
