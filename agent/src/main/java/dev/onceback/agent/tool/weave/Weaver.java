package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.config.Configuration;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.OverloadMark;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.tool.archive.ArchiveEntry;
import dev.onceback.agent.tool.archive.ArchiveException;
import dev.onceback.agent.tool.archive.ClassPath;
import dev.onceback.agent.tool.archive.ClassPathRoot;
import dev.onceback.agent.tool.archive.Library;
import dev.onceback.agent.tool.archive.VersionedPath;
import dev.onceback.agent.tool.kotlin.KotlinOverloads;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.FutureOutcomes;
import dev.onceback.agent.tool.survey.Progress;
import dev.onceback.agent.tool.survey.Survey;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Works out how each input changes. The same inputs and options give the same bytes. */
public final class Weaver {
  private final Library library;
  private final Configuration options;
  private final Diagnostics remarks;
  private final Progress progress;
  private final LibraryIndex index;
  private final Map<ClassPath, Survey> surveys = new HashMap<>();
  private final Map<ClassPath, KotlinOverloads> kotlin = new HashMap<>();

  // Sets, since a multi-release jar may have a method several times.
  private final Set<String> guarded = new HashSet<>();
  private final Set<String> overloads = new HashSet<>();
  private final Set<Omission> omissions =
      new TreeSet<>(
          Comparator.comparing(Omission::kind)
              .thenComparing(Omission::reason)
              .thenComparing(Omission::method));

  private int alreadyWoven;

  public Weaver(Library library, Configuration options, Diagnostics remarks, Progress progress) {
    this.library = library;
    this.options = options;
    this.remarks = remarks;
    this.progress = progress;
    this.index = LibraryIndex.of(library, remarks, progress);
  }

  /** The files of one input that are changed or new, by their paths. */
  public SortedMap<String, byte[]> weave(ClassPathRoot input) {
    SortedMap<String, byte[]> changes = new TreeMap<>();
    ReachabilityMetadata metadata = new ReachabilityMetadata();
    int before = alreadyWoven;
    progress.begin("Weaving", input.files().size());
    input
        .files()
        .forEach((path, entry) -> {
          progress.step();
          VersionedPath location = VersionedPath.of(path);
          String name = location.className();
          // A folder with versions is what a multi-release jar is made from.
          boolean live =
              location.release() == 0 || input.isMultiRelease() || entry.jarName().isEmpty();
          if (name != null && live && !name.contains(WrapperClass.MARK)) {
            String folder = path.substring(0, path.length() - location.path().length());
            weave(input, name, entry, library.on(location.release()), metadata)
                .forEach((type, bytes) -> changes.put(folder + type + ".class", bytes));
          }
        });
    if (alreadyWoven > before) {
      remarks.warn(
          input.label()
              + " has "
              + (alreadyWoven - before == 1
                  ? "a class that was"
                  : (alreadyWoven - before) + " classes that were")
              + " woven before. The options of that time stay in force there.");
    }
    if (!changes.isEmpty()) {
      metadata.addTo(
          changes,
          library.on(Library.OLDEST_RELEASE),
          survey(library.on(Library.OLDEST_RELEASE)).types());
      RuntimeRequirement.addTo(changes, input, remarks);
    }
    return changes;
  }

  private Survey survey(ClassPath classes) {
    return surveys.computeIfAbsent(
        classes, absent -> new Survey(options.rules(), classes, remarks));
  }

  private Map<String, byte[]> weave(
      ClassPathRoot input,
      String name,
      ArchiveEntry entry,
      ClassPath classes,
      ReachabilityMetadata metadata) {
    TypeResolver types = survey(classes).types();
    Plan plan = survey(classes).plan(name, entry);
    if (plan == null || (plan.methods().isEmpty() && plan.inheritedBodies().isEmpty())) {
      return Map.of();
    }
    byte[] given = entry.read();
    if (OverloadMark.isWoven(given)) {
      alreadyWoven++;
      return Map.of();
    }
    try {
      ClassWeaver weaver = new ClassWeaver(plan, input, types, index, options.guards());
      Map<String, byte[]> woven =
          weaver.write(
              OverloadMark.strip(KotlinOverloads.withdraw(given)), // It may have placeholders.
              kotlin.computeIfAbsent(
                  classes, absent -> new KotlinOverloads(classes, types, remarks)));
      omissions.addAll(weaver.omissions());
      FutureOutcomes.warnOfThoseThatCannotFail(weaver.additions(), remarks);
      for (CallbackMethod method : weaver.guarded()) {
        guarded.add(method.id());
        metadata.add(method, types);
      }
      for (CallbackMethod method : weaver.additions().methods()) {
        overloads.add(method.id());
        metadata.add(method, types);
      }
      if (plan.methods().stream().anyMatch(method -> method.shape().slots().size() > 1)) {
        metadata.addAdapters(woven.keySet());
      }
      return woven;
    } catch (ArchiveException e) {
      throw e;
    } catch (RuntimeException e) {
      String reason =
          "its class is left as it is, since "
              + Objects.requireNonNullElse(e.getMessage(), e.toString());
      for (CallbackMethod method : plan.methods()) {
        omissions.add(
            new Omission(
                method.hasBody() ? Omission.Kind.GUARD : Omission.Kind.OVERLOAD,
                method.id(),
                reason));
      }
      plan.inheritedBodies()
          .forEach(method -> omissions.add(new Omission(Omission.Kind.GUARD, method.id(), reason)));
      return Map.of();
    }
  }

  public int guarded() {
    return guarded.size();
  }

  public int overloads() {
    return overloads.size();
  }

  /** Whether the options chose any method, whatever became of it. */
  public boolean foundAny() {
    return !guarded.isEmpty() || !overloads.isEmpty() || !omissions.isEmpty() || alreadyWoven > 0;
  }

  public List<Omission> omissions() {
    return List.copyOf(omissions);
  }
}
