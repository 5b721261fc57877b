package dev.onceback.agent.survey;

import dev.onceback.agent.archive.ClassPath;
import dev.onceback.agent.archive.Entry;
import dev.onceback.agent.archive.Root;
import dev.onceback.agent.config.Rule;
import dev.onceback.agent.match.ClassFile;
import dev.onceback.agent.match.Matcher;
import dev.onceback.agent.match.NameFilter;
import dev.onceback.agent.match.Plan;
import dev.onceback.agent.match.SubtypeFilter;
import dev.onceback.agent.match.TypePool;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans the classes of a class path, as one Java release sees it. */
public final class Survey {
  private final NameFilter names;
  private final SubtypeFilter subtypes;
  private final Matcher matcher;
  private final Remarks remarks;

  public Survey(List<Rule> rules, List<Root> classPath, int release, Remarks remarks) {
    ClassPath source = new ClassPath(classPath, release);
    this.names = new NameFilter(rules);
    this.subtypes = names.forSubtypes(source, false);
    this.matcher = new Matcher(rules, new TypePool(source));
    this.remarks = remarks;
  }

  public TypePool pool() {
    return matcher.pool();
  }

  /** Null if no rule chooses the class, or if it cannot be understood, which is remarked. */
  public @Nullable Plan plan(String name, Entry entry) {
    boolean named = names.matchesName(name, false);
    if (!named && !names.needsSupertypes(false)) {
      return null;
    }
    byte[] bytes = entry.read();
    if (!named && !subtypes.matches(name, bytes)) {
      return null;
    }
    ClassFile file;
    try {
      file = ClassFile.read(bytes, true);
    } catch (RuntimeException e) {
      remarks.skipped(name, "its class file is damaged or too new");
      return null;
    }
    if (!file.name().equals(name)) {
      return null;
    }
    Plan plan = matcher.plan(file);
    plan.warnings().forEach(remarks::warn);
    return plan;
  }
}
