package dev.onceback.agent.jvm.report;

import dev.onceback.internal.finding.Findings;
import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.finding.Occurrence;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.StackHeadroom;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/** Gives Flight Recorder an event for each occurrence of a finding. */
public final class FlightEvents implements Findings.Listener {
  private static boolean started;

  private volatile boolean loaded;

  private FlightEvents() {}

  /** Loads no class of JFR's. Does nothing a second time, or in a JVM without {@code jdk.jfr}. */
  public static synchronized void start() {
    if (!started && ModuleLayer.boot().findModule("jdk.jfr").isPresent()) {
      Findings.addListener(new FlightEvents());
    }
    started = true;
  }

  /** Loading an event class sets up much of JFR, so that waits until someone else has done it. */
  @Override
  public void occurred(Kind kind, String method, @Nullable Occurrence occurrence) {
    try {
      if (FlightRecorder.isInitialized()) {
        if (!loaded) {
          StackHeadroom.require();
          loaded = true;
        }
        FindingEvent.emit(kind, method, occurrence);
      }
    } catch (StackOverflowError tooDeep) {
      // The finding is counted all the same, and the application's call goes on.
    } catch (RuntimeException | LinkageError | InternalError e) {
      Findings.removeListener(this);
      Log.warn("Findings cannot be sent to Flight Recorder: " + e);
    }
  }
}
