package dev.onceback.agent.tool.survey;

import dev.onceback.agent.core.config.ConfigException;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.NameFilter;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.Planner;
import dev.onceback.agent.core.match.SubtypeFilter;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.tool.archive.ArchiveEntry;
import dev.onceback.agent.tool.archive.ArchiveException;
import dev.onceback.agent.tool.archive.ClassPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plans the classes of a class path, through the same filters and planner as the agent. */
public final class Survey {
  private final List<Rule> rules;
  private final ClassPath classPath;
  private final NameFilter names;
  private final SubtypeFilter subtypes;
  private final Planner planner;
  private final Diagnostics remarks;

  public Survey(List<Rule> rules, ClassPath classPath, Diagnostics remarks) {
    this.rules = rules;
    this.classPath = classPath;
    this.names = new NameFilter(rules);
    this.subtypes = names.forSubtypes(classPath, false);
    this.planner = new Planner(rules, classPath);
    this.remarks = remarks;
  }

  public TypeResolver types() {
    return planner.types();
  }

  /** The plans that take a method or pass one over, in the order of their classes' names. */
  public List<Plan> planAll(String activity, Progress progress) {
    List<Plan> plans = new ArrayList<>();
    progress.begin(activity, classPath.classes().size());
    for (Map.Entry<String, ArchiveEntry> each : classPath.classes().entrySet()) {
      progress.step();
      Plan plan = plan(each.getKey(), each.getValue());
      if (plan != null && !(plan.methods().isEmpty() && plan.passedOver().isEmpty())) {
        plans.add(plan);
      }
    }
    return plans;
  }

  /** Null if no rule chooses the class, or if it cannot be understood, which is remarked. */
  public @Nullable Plan plan(String name, ArchiveEntry entry) {
    remarks.advice().sawClass(name);
    boolean named = names.matchesName(name, false);
    if (!named && !names.needsSupertypes(false)) {
      return null;
    }
    byte[] bytes = entry.read();
    try {
      return named || subtypes.matches(name, bytes) ? note(name, planner.plan(bytes)) : null;
    } catch (ArchiveException | ConfigException e) {
      throw e;
    } catch (RuntimeException e) {
      remarks.skipped(name, "its class file is damaged or too new");
    } catch (StackOverflowError e) {
      remarks.skipped(name, "its types are nested too deeply");
    }
    return null;
  }

  private @Nullable Plan note(String name, Plan plan) {
    if (!plan.file().type().getInternalName().equals(name)) {
      remarks.advice().sawMisplaced(name, plan.file().name());
      return null;
    }
    if (!plan.refusals().isEmpty()) {
      throw new ConfigException(plan.refusals().get(0));
    }
    plan.warnings().forEach(remarks::warn);
    remarks.advice().sawPlan(plan);
    remarks.missing().lookAround(plan, rules, types());
    return plan;
  }
}
