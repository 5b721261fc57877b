package neighbour;

import acme.Checkup;
import acme.Store;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jacoco.agent.rt.RT;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.tools.ExecFileLoader;

/** Reads its own coverage, as a report does: against the class files on disk. */
public final class Coverage {
  private Coverage() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println(new Checkup().get());
    ExecFileLoader data = new ExecFileLoader();
    data.load(new ByteArrayInputStream(RT.getAgent().getExecutionData(false)));
    Analyzer analyzer = new Analyzer(data.getExecutionDataStore(), Coverage::print);
    for (String name : new String[] {"Store.class", "Checkup.class"}) {
      try (InputStream in = Store.class.getResourceAsStream(name)) {
        analyzer.analyzeClass(in, name);
      }
    }
  }

  private static void print(IClassCoverage coverage) {
    System.out.println(
        coverage.getName()
            + ": "
            + (coverage.isNoMatch()
                ? "no match"
                : coverage.getMethodCounter().getMissedCount() + " missed"));
  }
}
