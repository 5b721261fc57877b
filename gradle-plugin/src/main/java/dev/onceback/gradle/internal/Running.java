package dev.onceback.gradle.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.tasks.JavaExec;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.testing.Test;

/** Gives the agent to the JVMs that run tests or the application. */
public final class Running {
  private static final Set<String> APPLICATIONS = Set.of("run", "bootRun", "bootTestRun");

  private Running() {}

  public static void addTo(Project project, Settings settings) {
    project.getTasks().withType(Test.class).configureEach(test -> addTo(test, settings));
    // JaCoCo's agent must come first, since it knows a class by its unchanged bytes.
    project
        .getPluginManager()
        .withPlugin(
            "jacoco",
            jacoco ->
                project
                    .getTasks()
                    .withType(Test.class)
                    .configureEach(test ->
                        test.getJvmArgumentProviders()
                            .sort(Comparator.comparing(AgentFlag.class::isInstance))));
    project
        .getTasks()
        .withType(JavaExec.class)
        .named(Running::runsApplication)
        .configureEach(run -> run.getJvmArgumentProviders().add(settings.flag(AgentFlag.class)));
  }

  /** IntelliJ IDEA runs a main method through a task that it names after that method. */
  private static boolean runsApplication(String task) {
    return APPLICATIONS.contains(task) || task.endsWith(".main()");
  }

  private static void addTo(Test test, Settings settings) {
    TestAgentFlag flag = settings.flag(TestAgentFlag.class);
    String name = test.getName();
    flag.getReports().set(Reporting.reportsFolder(settings).map(folder -> folder.dir(name)));
    flag.getBaseline().from(settings.extension.getBaseline().map(List::of).orElse(List.of()));
    test.getJvmArgumentProviders().add(flag);
    test.doFirst("Clear Onceback's reports", new TestAgentFlag.Clearing(flag));
  }

  /** Has another plugin's task run again when the agent or its options change. */
  static void declareInputs(Task task, Agent agent) {
    task.getInputs().property("onceback.active", agent.getActive());
    task.getInputs().property("onceback.options", agent.getOptions());
    task.getInputs()
        .property(
            "onceback.config",
            agent.getConfig().map(file -> file.getAsFile().getName()).orElse(""));
    task.getInputs()
        .files(agent.getJar())
        .withPropertyName("onceback.jar")
        .withPathSensitivity(PathSensitivity.NONE);
  }
}
