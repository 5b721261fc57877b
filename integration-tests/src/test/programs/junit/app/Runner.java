package app;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs JUnit once for each argument, which is a list of classes and {@code name=value} parameters.
 * Prints a line of tab-separated run number, name, status and message for each test and container.
 */
public final class Runner implements TestExecutionListener {
  private final int run;

  private Runner(int run) {
    this.run = run;
  }

  public static void main(String[] args) {
    for (int run = 0; run < args.length; run++) {
      LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
      for (String word : args[run].split(" ", -1)) {
        String[] parameter = word.split("=", 2);
        if (parameter.length == 2) {
          request.configurationParameter(parameter[0], parameter[1]);
        } else {
          request.selectors(DiscoverySelectors.selectClass("app." + word));
        }
      }
      LauncherFactory.create().execute(request.build(), new Runner(run));
    }
    System.exit(0);
  }

  @Override
  public void executionFinished(TestIdentifier node, TestExecutionResult result) {
    String message = result.getThrowable().map(Runner::describe).orElse("").replace('\n', '\f');
    String name = node.getDisplayName().replace("()", "");
    System.out.println(run + "\t" + name + "\t" + result.getStatus() + "\t" + message);
  }

  private static String describe(Throwable thrown) {
    return Stream.of(
            Stream.of(thrown.getMessage()),
            Stream.ofNullable(thrown.getCause()).map(Runner::describe),
            Arrays.stream(thrown.getSuppressed()).map(Runner::describe))
        .flatMap(each -> each)
        .collect(Collectors.joining("\n"));
  }
}
