package dev.onceback.agent.jvm.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.onceback.agent.core.file.AtomicFile;
import dev.onceback.agent.core.file.FileErrors;
import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.ReportWriter;
import dev.onceback.internal.call.Census;
import dev.onceback.internal.finding.Findings;
import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.finding.Occurrence;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.ShutdownHook;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Keeps a JSON file up to date with this JVM's findings and coverage, from start to exit. */
public final class ReportFile {
  /** How long exit, or a detach, waits for a disk that does not answer. */
  private static final long WAIT_NANOS = 5_000_000_000L;

  private static final Map<Path, ReportFile> STARTED = new HashMap<>();

  private final AtomicFile file;
  private final Updates updates = new Updates();
  private final BackgroundWriter writer =
      new BackgroundWriter(
          new Runnable() {
            @Override
            public void run() {
              write();
            }
          });

  private final AtomicLong waitLeftAtExit = new AtomicLong(WAIT_NANOS);

  // One of the application's shutdown hooks may halt the JVM, whatever our thread is doing. So
  // after
  // our own hook, a finding waits until it is on disk, for this many nanoseconds in all.
  private final AtomicLong waitLeftForFindings = new AtomicLong(2_000_000_000);
  private final AtomicLong waitLeftForRepeats = new AtomicLong(500_000_000);

  private final List<LoadRecord> records = new CopyOnWriteArrayList<>();

  private volatile boolean stopping;
  private volatile boolean exiting;
  private volatile boolean halting;
  private volatile boolean stopped;
  private volatile boolean warned;

  private ReportFile(AtomicFile file) {
    this.file = file;
  }

  /**
   * Replaces whatever an earlier run left with an empty report, and keeps that up to date. A path
   * that is being kept already gets the same {@code ReportFile} again.
   *
   * @param pathWithPercentP a path in which {@code %p} stands for the process id
   * @throws IOException if the path cannot be written, with a sentence that names it and the cause.
   *     A full disk is not such a fault: it gets a warning.
   */
  public static synchronized ReportFile start(String pathWithPercentP) throws IOException {
    String path =
        pathWithPercentP.contains("%p")
            ? pathWithPercentP.replace("%p", Long.toString(ProcessHandle.current().pid()))
            : pathWithPercentP;
    try {
      AtomicFile file = AtomicFile.at(Path.of(path));
      ReportFile report = STARTED.get(file.path());
      if (report == null) {
        report = new ReportFile(file);
        report.begin();
        STARTED.put(file.path(), report);
      }
      return report;
    } catch (InvalidPathException e) {
      throw new IOException(cannotWrite(path, "it is not a valid path"), e);
    } catch (IOException e) {
      throw new IOException(cannotWrite(path, FileErrors.of(e)), e);
    }
  }

  /** Includes what a configuration skips, and what becomes of its patterns. */
  public void add(LoadRecord record) {
    records.add(record);
    coverageChanged();
  }

  public void remove(LoadRecord record) {
    records.remove(record);
  }

  /** Asks for a write within about a second. A thread that is loading a class may call it. */
  public void coverageChanged() {
    if (!stopped) {
      writer.eventually();
    }
  }

  /** Writes the report once more, and leaves the file alone from then on. */
  public void stop() {
    synchronized (ReportFile.class) {
      if (STARTED.remove(file.path(), this)) {
        Findings.removeListener(updates);
        Census.removeListener(updates);
        stopping = true;
        writer.now(WAIT_NANOS);
        stopped = true;
      }
    }
  }

  /** Writes each report for the last time. Every shutdown hook must have ended. */
  public static synchronized void finishAll() {
    for (ReportFile report : STARTED.values()) {
      report.halting = true;
      report.waitForDisk(report.waitLeftAtExit);
    }
  }

  private void begin() throws IOException {
    try {
      file.replace(new Empty());
    } catch (IOException e) {
      if (!FileErrors.isLackOfRoom(e)) {
        throw e;
      }
      Files.deleteIfExists(file.path());
      warn(FileErrors.of(e));
    }
    ShutdownHook.at(
        ShutdownHook.Stage.REPORT,
        new Runnable() {
          @Override
          public void run() {
            atExit();
          }
        });
    exiting = ShutdownHook.hasBegun();
    Findings.addListener(updates);
    Census.addListener(updates);
    if (!Findings.snapshot().isEmpty()) {
      writer.soon();
    }
  }

  private void atExit() {
    exiting = true;
    if (!stopped) {
      waitForDisk(waitLeftAtExit);
    }
  }

  private void waitForDisk(AtomicLong waitLeft) {
    long left = waitLeft.get();
    if (left > 0) {
      long began = System.nanoTime();
      writer.now(left);
      waitLeft.addAndGet(began - System.nanoTime());
    } else {
      writer.soon();
    }
  }

  private void write() {
    boolean last = halting;
    if (stopped || !isTimeLeft(last)) {
      return;
    }
    if (last) {
      stopped = true;
    }
    try {
      Report report = Snapshot.take(records, exiting || stopping);
      ByteArrayOutputStream json = new ByteArrayOutputStream();
      ReportWriter.write(report, json);
      byte[] bytes = json.toByteArray();
      if (!file.holds(bytes)) {
        file.replace(new Draft(bytes, last));
      }
    } catch (IOException e) {
      if (isTimeLeft(last)) { // If not, the JVM has taken the draft away.
        failed(FileErrors.of(e));
      }
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      failed(e.toString());
    }
  }

  /** The JVM waits for the last write, and for no other. */
  private boolean isTimeLeft(boolean last) {
    return last || !ShutdownHook.hasBegun() || file.discardDraftAtExit();
  }

  private void failed(String cause) {
    StaleMark.putOn(file.path().toFile());
    warn(cause);
  }

  private void warn(String cause) {
    if (!warned) {
      warned = true;
      Log.warn(
          cannotWrite(file.path().toString(), cause)
              + " It will be tried again at later findings and at exit.");
    }
  }

  private static String cannotWrite(String path, String cause) {
    return "Cannot write the report " + path + ": " + cause + ".";
  }

  /** Hears of findings and of calls, and has them written in the background. */
  private final class Updates implements Findings.Listener, Runnable {
    @Override
    public void occurred(Kind kind, String method, @Nullable Occurrence occurrence) {
      if (exiting) {
        waitForDisk(occurrence != null ? waitLeftForFindings : waitLeftForRepeats);
      } else if (occurrence != null) {
        writer.soon();
      } else {
        writer.eventually();
      }
    }

    @Override
    public void run() {
      writer.lazily();
    }
  }

  private final class Draft implements AtomicFile.Content {
    private final byte[] bytes;
    private final boolean last;

    Draft(byte[] bytes, boolean last) {
      this.bytes = bytes;
      this.last = last;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
      if (!isTimeLeft(
          last)) { // Asked again now that the draft exists, or it might outlive the JVM.
        throw new IOException("the JVM is halting");
      }
      out.write(bytes);
    }
  }

  /** A report of nothing, spelled out so that the JSON library does not delay the start. */
  private static final class Empty implements AtomicFile.Content {
    private static final String JSON =
        "{\n  \"format\": "
            + Report.FORMAT
            + ",\n  "
            + StaleMark.CURRENT
            + ",\n  \"limits\": [],\n  \"findings\": []\n}\n";

    @Override
    public void writeTo(OutputStream out) throws IOException {
      out.write(JSON.getBytes(UTF_8));
    }
  }
}
