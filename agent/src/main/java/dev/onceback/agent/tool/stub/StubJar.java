package dev.onceback.agent.tool.stub;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.OverloadMark;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.rewrite.Rewriter;
import dev.onceback.agent.tool.archive.ArchiveEntry;
import dev.onceback.agent.tool.archive.ArchiveException;
import dev.onceback.agent.tool.archive.ClassPath;
import dev.onceback.agent.tool.archive.Library;
import dev.onceback.agent.tool.archive.VersionedPath;
import dev.onceback.agent.tool.kotlin.KotlinOverloads;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.FutureOutcomes;
import dev.onceback.agent.tool.survey.Progress;
import dev.onceback.agent.tool.survey.Survey;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A complete copy of some jars, with placeholders added. The same inputs give the same bytes. */
public final class StubJar {
  /** A local time, which a zip file stores alike in every time zone. */
  private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

  private final Progress progress;
  private final JarMerger merger;
  private final NavigableMap<String, List<ArchiveEntry>> files;
  private final Map<String, byte[]> changed = new HashMap<>();
  private final Set<String> overloads = new HashSet<>();

  /**
   * Works out the placeholders, reading only the classes that the rules may choose.
   *
   * @param flag the JVM flag that a placeholder tells its caller to add
   */
  public StubJar(
      Library library, List<Rule> rules, String flag, Diagnostics remarks, Progress progress) {
    this.progress = progress;
    merger = new JarMerger(library.roots());
    files = merger.files(remarks);
    Map<ClassPath, Survey> surveys = new HashMap<>();
    Map<ClassPath, KotlinOverloads> kotlin = new HashMap<>();
    progress.begin("Reading", files.size());
    for (Map.Entry<String, List<ArchiveEntry>> file : files.entrySet()) {
      progress.step();
      VersionedPath location = VersionedPath.of(file.getKey());
      String name = location.className();
      if (name != null && (location.release() == 0 || merger.isMultiRelease())) {
        ClassPath classes = library.on(location.release());
        Survey survey =
            surveys.computeIfAbsent(classes, absent -> new Survey(rules, classes, remarks));
        ArchiveEntry entry = file.getValue().get(0);
        Plan plan = survey.plan(name, entry);
        if (plan != null && plan.hasOverloads() && !OverloadMark.isWoven(entry.read())) {
          FutureOutcomes.warnOfThoseThatCannotFail(plan, remarks);
          byte[] original = original(entry);
          try {
            byte[] stub =
                new Rewriter(original, plan, survey.types()).addPlaceholders(flag).write();
            add(
                file.getKey(),
                plan,
                kotlin
                    .computeIfAbsent(
                        classes, absent -> new KotlinOverloads(classes, survey.types(), remarks))
                    .declare(Objects.requireNonNull(stub), plan));
          } catch (ArchiveException e) {
            throw e;
          } catch (RuntimeException e) {
            remarks.skipped(name, Objects.requireNonNullElse(e.getMessage(), e.toString()));
          }
        }
      }
    }
  }

  /** A class without what an earlier run has added to it. A woven class is its own stub. */
  private static byte[] original(ArchiveEntry entry) {
    byte[] given = entry.read();
    return OverloadMark.isWoven(given)
        ? given
        : OverloadMark.strip(KotlinOverloads.withdraw(given));
  }

  private void add(String path, Plan plan, byte[] stub) {
    changed.put(path, stub);
    for (CallbackMethod method : plan.methods()) {
      if (method.overload() != null) {
        overloads.add(method.id());
      }
    }
  }

  /** How many methods gain an overload, however many releases of their classes there are. */
  public int overloads() {
    return overloads.size();
  }

  public void writeTo(OutputStream out) throws IOException {
    progress.begin("Writing", files.size());
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      Set<String> folders = new HashSet<>();
      begin(zip, JarFile.MANIFEST_NAME, folders);
      merger.manifest().write(zip);
      for (Map.Entry<String, List<ArchiveEntry>> file : files.entrySet()) {
        progress.step();
        begin(zip, file.getKey(), folders);
        byte[] stub = changed.get(file.getKey());
        if (stub != null) {
          zip.write(stub);
        } else if (VersionedPath.of(file.getKey()).className() != null) {
          zip.write(original(file.getValue().get(0)));
        } else {
          join(file.getValue(), zip);
        }
      }
    }
  }

  private static void join(List<ArchiveEntry> parts, OutputStream out) throws IOException {
    for (int i = 0; i < parts.size(); i++) {
      if (i > 0) {
        out.write('\n');
      }
      parts.get(i).copyTo(out);
    }
  }

  /** Folders get entries too, which class path scanners look for. */
  private static void begin(ZipOutputStream zip, String path, Set<String> folders)
      throws IOException {
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      String folder = path.substring(0, slash + 1);
      if (folders.add(folder)) {
        zip.putNextEntry(entry(folder));
      }
    }
    zip.putNextEntry(entry(path));
  }

  private static ZipEntry entry(String path) {
    ZipEntry entry = new ZipEntry(path);
    entry.setTimeLocal(TIME);
    return entry;
  }
}
