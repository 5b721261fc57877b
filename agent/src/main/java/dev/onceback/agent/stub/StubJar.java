package dev.onceback.agent.stub;

import dev.onceback.agent.archive.Entry;
import dev.onceback.agent.archive.Location;
import dev.onceback.agent.archive.Root;
import dev.onceback.agent.config.Rule;
import dev.onceback.agent.match.Plan;
import dev.onceback.agent.rewrite.Rewriter;
import dev.onceback.agent.survey.Remarks;
import dev.onceback.agent.survey.Survey;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A complete copy of some jars, with placeholders added. The same inputs give the same bytes. */
public final class StubJar {
  /** The agent runs on nothing older, so no older view of a multi-release jar matters. */
  private static final int OLDEST_RELEASE = 17;

  /** A local time, which a zip file stores alike in every time zone. */
  private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

  private final Merger merger;
  private final SortedMap<String, List<Entry>> files;
  private final Map<String, byte[]> changed = new HashMap<>();
  private final Set<String> overloads = new HashSet<>();

  public StubJar(
      List<Root> inputs, List<Root> dependencies, List<Rule> rules, String flag, Remarks remarks) {
    merger = new Merger(inputs);
    files = merger.files(remarks);
    List<Root> classPath = new ArrayList<>(inputs);
    classPath.addAll(dependencies);
    Map<Integer, Survey> surveys = new HashMap<>();
    for (Map.Entry<String, List<Entry>> file : files.entrySet()) {
      Location location = Location.of(file.getKey());
      String name = location.className();
      if (name == null || (location.release() > 0 && !merger.isMultiRelease())) {
        continue;
      }
      Survey survey =
          surveys.computeIfAbsent(
              Math.max(location.release(), OLDEST_RELEASE),
              release -> new Survey(rules, classPath, release, remarks));
      Entry entry = file.getValue().get(0);
      Plan plan = survey.plan(name, entry);
      if (plan == null || !plan.hasOverloads()) {
        continue;
      }
      byte[] original = entry.read();
      try {
        changed.put(file.getKey(), Rewriter.stub(original, plan, survey.pool(), flag));
        plan.methods().stream()
            .filter(method -> method.overload() != null)
            .forEach(method -> overloads.add(method.id()));
      } catch (RuntimeException e) {
        remarks.skipped(name, String.valueOf(e.getMessage()));
      }
    }
  }

  public int overloads() {
    return overloads.size();
  }

  public void writeTo(OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      Set<String> folders = new HashSet<>();
      begin(zip, JarFile.MANIFEST_NAME, folders);
      merger.manifest().write(zip);
      for (Map.Entry<String, List<Entry>> file : files.entrySet()) {
        begin(zip, file.getKey(), folders);
        byte[] stub = changed.get(file.getKey());
        if (stub != null) {
          zip.write(stub);
        } else {
          join(file.getValue(), zip);
        }
      }
    }
  }

  private static void join(List<Entry> parts, OutputStream out) throws IOException {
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
