package dev.onceback.maven;

import java.util.Set;
import java.util.function.Consumer;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.logging.Log;

/** Gives the agent to the goals that run the application, and warns of one that cannot have it. */
final class ApplicationFlagAppender implements Consumer<ExecutionEvent> {
  private static final Set<String> GOALS =
      Set.of(
          "spring-boot-maven-plugin:run",
          "spring-boot-maven-plugin:start",
          "spring-boot-maven-plugin:test-run");

  private final String flag;
  private final Log log;

  ApplicationFlagAppender(String flag, Log log) {
    this.flag = flag;
    this.log = log;
  }

  @Override
  public void accept(ExecutionEvent event) {
    if (event.getType() != ExecutionEvent.Type.MojoStarted) {
      return;
    }
    MojoExecution execution = event.getMojoExecution();
    String goal = execution.getArtifactId() + ":" + execution.getGoal();
    if (GOALS.contains(goal)) {
      GoalParameter arguments = new GoalParameter(event, "jvmArguments");
      if (!arguments.value().contains(flag) && !arguments.value().contains("onceback-agent")) {
        arguments.append(flag);
      }
    } else if (goal.equals("exec-maven-plugin:java")
        && execution.getSource() == MojoExecution.Source.CLI) {
      log.warn(
          "exec:java runs inside Maven's JVM, and so without the Onceback agent. Use exec:exec, and"
              + " give java the argument @target/onceback/agent.args.");
    }
  }
}
