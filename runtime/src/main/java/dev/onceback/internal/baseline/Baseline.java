package dev.onceback.internal.baseline;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The findings that a team has accepted for now, so that only new ones fail its builds. */
public final class Baseline {
  public static final Baseline EMPTY = new Baseline(List.of());

  private static final int MOST_MEGABYTES = 64;
  private static final String HEADING =
      "# Onceback baseline: findings that fail no build. Each line is KIND METHOD from CALLER.\n";

  /** A method without the middle of its package, since libraries move classes between versions. */
  private record Subject(String kind, String vendor, String member) {
    static Subject of(BaselineEntry entry) {
      Frame method = Frame.ofMethod(entry.method());
      String member = entry.method().substring(method.className().lastIndexOf('.') + 1);
      return new Subject(entry.kind(), method.vendor(), member);
    }
  }

  private final Map<Subject, Map<String, List<BaselineEntry>>> byCaller = new HashMap<>();
  private final Set<BaselineEntry> entries;

  private Baseline(Collection<BaselineEntry> given) {
    entries = new HashSet<>(given);
    for (BaselineEntry entry : entries) {
      byCaller
          .computeIfAbsent(Subject.of(entry), subject -> new HashMap<>())
          .computeIfAbsent(entry.caller(), caller -> new ArrayList<>())
          .add(entry);
    }
  }

  /**
   * Accepts these findings. An untraced one gets an entry only if its method has no other, since
   * that entry accepts every caller.
   */
  public static Baseline of(Collection<BaselineEntry> findings) {
    Set<BaselineEntry> entries = new HashSet<>(findings);
    for (BaselineEntry finding : findings) {
      if (!finding.caller().equals(BaselineEntry.ANY_CALLER)) {
        entries.remove(
            new BaselineEntry(finding.kind(), finding.method(), BaselineEntry.ANY_CALLER));
      }
    }
    return new Baseline(entries);
  }

  /**
   * Reads a baseline, whole or not at all.
   *
   * @throws IOException if it is damaged, with a phrase that names the line
   */
  public static Baseline read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    }
    List<String> lines;
    try (InputStream in = Files.newInputStream(file)) {
      lines = EditedText.lines(in.readNBytes(MOST_MEGABYTES << 20));
      if (in.read() >= 0) {
        throw new IOException("it is larger than " + MOST_MEGABYTES + " MB");
      }
    }
    List<BaselineEntry> entries = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      try {
        if (!line.isEmpty() && !line.startsWith("#")) {
          entries.add(BaselineSyntax.parse(line));
        }
      } catch (IOException damaged) {
        throw new IOException("line " + (i + 1) + " " + damaged.getMessage(), damaged);
      }
    }
    return new Baseline(entries);
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(HEADING.getBytes(US_ASCII));
    for (String line : lines(entry -> true)) {
      out.write((line + "\n").getBytes(US_ASCII));
    }
  }

  /**
   * The entries that accept a finding; none if it is new. One that was not traced may have come
   * from any caller, so every entry for its method accepts it.
   *
   * @param source where its method was loaded from; only one in a jar is followed to another
   *     package
   */
  public List<BaselineEntry> entriesFor(BaselineEntry finding, String source) {
    Map<String, List<BaselineEntry>> callers = byCaller.getOrDefault(Subject.of(finding), Map.of());
    List<BaselineEntry> found = new ArrayList<>();
    if (finding.caller().equals(BaselineEntry.ANY_CALLER)) {
      callers.values().forEach(found::addAll);
    } else {
      found.addAll(callers.getOrDefault(finding.caller(), List.of()));
      found.addAll(callers.getOrDefault(BaselineEntry.ANY_CALLER, List.of()));
    }
    if (!source.endsWith(".jar")) {
      found.removeIf(entry -> !entry.method().equals(finding.method()));
    }
    return found;
  }

  /** The lines of the chosen entries, sorted. */
  public List<String> lines(Predicate<BaselineEntry> chosen) {
    return entries.stream().filter(chosen).map(BaselineEntry::line).sorted().toList();
  }
}
