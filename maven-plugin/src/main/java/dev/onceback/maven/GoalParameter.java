package dev.onceback.maven;

import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** A text parameter of another plugin's goal, which is about to start. */
record GoalParameter(ExecutionEvent start, String name) {
  /** What the goal would be given; empty if nothing. */
  String value() {
    MojoExecution execution = start.getMojoExecution();
    Xpp3Dom parameter = execution.getConfiguration().getChild(name);
    try {
      Object value =
          parameter == null
              ? null
              : new PluginParameterExpressionEvaluator(start.getSession(), execution)
                  .evaluate(parameter.getValue());
      return value == null ? "" : value.toString();
    } catch (ExpressionEvaluationException reportedByMaven) {
      return "";
    }
  }

  /** Adds to the text as it is written, unless that is a property which is not set. */
  void append(String words) {
    MojoExecution execution = start.getMojoExecution();
    Xpp3Dom configuration = new Xpp3Dom(execution.getConfiguration());
    Xpp3Dom parameter = configuration.getChild(name);
    if (parameter == null) {
      parameter = new Xpp3Dom(name);
      configuration.addChild(parameter);
    }
    parameter.setValue(value().isEmpty() ? words : parameter.getValue() + " " + words);
    execution.setConfiguration(configuration);
  }
}
