package dev.onceback.maven;

import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.logging.Log;

/**
 * Adds the agent to the end of Surefire's and Failsafe's {@code argLine} as they start. So no
 * setting of the user's can drop it, and it follows JaCoCo's agent, which must see each class
 * unchanged to recognise it later.
 */
final class ArgLineAppender implements Consumer<ExecutionEvent> {
  static final String ARG_LINE = "argLine";

  private static final Set<String> GOALS =
      Set.of("maven-surefire-plugin:test", "maven-failsafe-plugin:integration-test");

  private final String flag;
  private final ReportFolder reports;
  private final Log log;

  ArgLineAppender(String flag, ReportFolder reports, Log log) {
    this.flag = flag;
    this.reports = reports;
    this.log = log;
  }

  @Override
  public void accept(ExecutionEvent event) {
    MojoExecution execution = event.getMojoExecution();
    if (event.getType() != ExecutionEvent.Type.MojoStarted
        || !GOALS.contains(execution.getArtifactId() + ":" + execution.getGoal())) {
      return;
    }
    GoalParameter argLine = new GoalParameter(event, ARG_LINE);
    if (!argLine.value().contains(flag)) {
      argLine.append(flag);
    }
    if (new GoalParameter(event, "forkCount").value().equals("0")) {
      log.warn(
          "With forkCount=0, tests run inside Maven's JVM, and so without the Onceback agent.");
    }
    try {
      reports.clearBefore(event.getSession().getStartTime().toInstant());
    } catch (IOException e) {
      log.warn("Onceback cannot clear the old reports in " + reports.folder() + ": " + e);
    }
  }
}
