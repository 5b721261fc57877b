package dev.onceback.gradle;

import dev.onceback.gradle.internal.Compiling;
import dev.onceback.gradle.internal.Reporting;
import dev.onceback.gradle.internal.Running;
import dev.onceback.gradle.internal.Settings;
import dev.onceback.gradle.internal.Shipping;
import org.gradle.api.Plugin;
import org.gradle.api.Project;

/**
 * Lets a project compile against the overloads of the chosen classes, runs its tests and its
 * application with the agent, and reports what they find.
 */
public final class OncebackPlugin implements Plugin<Project> {
  /** For Gradle. */
  public OncebackPlugin() {}

  @Override
  public void apply(Project project) {
    project.getPluginManager().apply("base");
    Settings settings = new Settings(project);
    Reporting.addTo(project, settings);
    project
        .getPluginManager()
        .withPlugin(
            "java",
            java -> {
              Compiling.addTo(project, settings);
              Running.addTo(project, settings);
              Reporting.addCheckTo(project, settings);
              Shipping.addTo(project, settings);
            });
  }
}
