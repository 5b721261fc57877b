package dev.onceback.agent.tool.check;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.tool.archive.ArchiveException;
import dev.onceback.agent.tool.archive.ClassPath;
import dev.onceback.agent.tool.paths.CallbackParameter;
import dev.onceback.agent.tool.paths.Declaration;
import dev.onceback.agent.tool.paths.Fault;
import dev.onceback.agent.tool.paths.Hierarchy;
import dev.onceback.agent.tool.paths.PathAnalysis;
import dev.onceback.agent.tool.paths.PooledEvidence;
import dev.onceback.agent.tool.report.PathFinding;
import dev.onceback.agent.tool.report.PathReport;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.Names;
import dev.onceback.agent.tool.survey.Progress;
import dev.onceback.internal.baseline.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the double and lost callbacks of a class path, without running it. */
public final class Check {

  private final ClassPath classPath;
  private final Remedy remedy;
  private final Diagnostics remarks;
  private final Progress progress;
  private final Hierarchy hierarchy;
  private final Recognition recognition;
  private final Completions completions;
  private final PathAnalysis analysis;

  private final List<Suspicion> suspicions = new ArrayList<>();
  private final Set<Declaration> checked = new HashSet<>();
  private final Set<String> tangled = new TreeSet<>();

  private record Suspicion(CallbackParameter parameter, Fault fault) {}

  /**
   * Prepares a check.
   *
   * @param options those from which the rules were read
   */
  public Check(
      ClassPath classPath,
      List<Rule> rules,
      Map<String, String> options,
      Diagnostics remarks,
      Progress progress) {
    this.classPath = classPath;
    this.remarks = remarks;
    this.progress = progress;
    hierarchy = new Hierarchy(classPath::find);
    recognition = new Recognition(rules, classPath, remarks);
    remedy = new Remedy(recognition, options);
    completions = new Completions(recognition, hierarchy);
    analysis = new PathAnalysis(classPath::find, hierarchy, completions);
  }

  public PathReport run() {
    List<Declaration> methods = readInput();
    learnTypes(methods);

    progress.begin("Checking", methods.size());
    for (Declaration method : methods) {
      progress.step();
      unlessDamaged(method.owner(), () -> ownCompletionsOf(method).forEach(this::check));
    }
    return new PathReport(
        findings(),
        classPath.classes().size(),
        checked.size(),
        List.copyOf(tangled),
        Stream.concat(completions.missingTypes().stream(), analysis.missingClasses().stream())
            .map(Names::dotted)
            .distinct()
            .toList());
  }

  private void check(CallbackParameter parameter) {
    List<Fault> faults = analysis.faultsOf(parameter);
    if (faults == null) {
      tangled.add(parameter.method().id());
    } else {
      checked.add(parameter.method());
      faults.forEach(fault -> suspicions.add(new Suspicion(parameter, fault)));
    }
  }

  /** ASM checks little, so damage to a class can show as any exception. */
  private void unlessDamaged(String className, Runnable work) {
    try {
      work.run();
    } catch (ArchiveException e) {
      throw e;
    } catch (RuntimeException e) {
      remarks.skipped(className, "its class file is damaged or too new");
    } catch (StackOverflowError e) {
      remarks.skipped(className, "its types are nested too deeply");
    }
  }

  /** Returns the methods and lambdas that have code. */
  private List<Declaration> readInput() {
    List<Declaration> methods = new ArrayList<>();
    progress.begin("Reading", classPath.classes().size());
    classPath
        .classes()
        .forEach((name, entry) -> {
          progress.step();
          hierarchy.addInput(name);
          addCompletions(name, recognition.takenIn(name, entry));
          hierarchy.methodsOf(name).stream()
              .filter(method -> method.hasBody() && (method.isInSource() || method.isLambda()))
              .forEach(methods::add);
        });
    return methods;
  }

  private void addCompletions(String className, List<Recognition.Taken> allTaken) {
    if (allTaken.isEmpty()) {
      return;
    }
    Map<String, List<Declaration>> byId =
        hierarchy.methodsOf(className).stream()
            .filter(Declaration::isInSource)
            .collect(Collectors.groupingBy(Declaration::id));
    for (Recognition.Taken taken : allTaken) {
      for (Declaration method : byId.getOrDefault(taken.method(), List.of())) {
        completions.add(
            new CallbackParameter(method, taken.positions(), taken.contract()), taken.isCertain());
      }
    }
  }

  /** Trials have an analysis of their own, since a summary depends on which types are known. */
  private void learnTypes(List<Declaration> methods) {
    PooledEvidence evidence = new PathAnalysis(classPath::find, hierarchy, completions).pool();
    Map<ParameterType, List<Declaration>> users = completions.usersOfUnknownTypes(methods);
    progress.begin("Weighing callback types", users.size());
    users.forEach((type, declarations) -> {
      progress.step();
      unlessDamaged(type.name(), () -> completions.weigh(type, declarations, evidence));
    });
  }

  /** What a lambda has only captured is checked with the method that it was given to. */
  private List<CallbackParameter> ownCompletionsOf(Declaration method) {
    List<CallbackParameter> all = completions.of(method);
    if (all.isEmpty() || !recognition.chooses(analysis.nesting().methodAround(method))) {
      return List.of();
    }
    int first = method.isLambda() ? analysis.nesting().capturedBy(method) : 0;
    return all.stream().filter(parameter -> parameter.positions().get(0) >= first).toList();
  }

  /** One finding for each kind and method, with the shortest path that shows it. */
  private List<PathFinding> findings() {
    Blame blame = new Blame(analysis, completions);
    Map<String, Suspicion> blamed = new TreeMap<>();
    suspicions.sort(Comparator.comparingInt(each -> each.fault().length()));
    for (Suspicion each : suspicions) {
      unlessDamaged(
          each.parameter().method().owner(),
          () -> note(each.fault(), blame.of(each.parameter(), each.fault()), blamed));
    }
    List<PathFinding> findings = new ArrayList<>();
    for (Suspicion each : blamed.values()) {
      unlessDamaged(
          each.parameter().method().owner(),
          () -> findings.add(describe(each.fault(), each.parameter())));
    }
    return findings;
  }

  private void note(
      Fault fault, @Nullable CallbackParameter culprit, Map<String, Suspicion> blamed) {
    if (culprit != null && classPath.classes().containsKey(culprit.method().owner())) {
      Declaration method = analysis.nesting().methodAround(culprit.method());
      if (recognition.chooses(method)) {
        blamed.putIfAbsent(fault.kind().label() + method.id(), new Suspicion(culprit, fault));
        remedy.expect(culprit.method());
      }
    }
  }

  private PathFinding describe(Fault fault, CallbackParameter culprit) {
    List<PathFinding.Line> path = new ArrayList<>();
    for (Fault.Place place : fault.pathIn(culprit.method())) {
      Declaration at = place.method();
      Frame frame = new Frame(Names.dotted(at.owner()), at.name(), place.file(), place.line());
      path.add(new PathFinding.Line(frame, place.text(), place.isKey()));
    }
    return new PathFinding(
        fault.kind(),
        analysis.nesting().methodAround(culprit.method()).id(),
        Objects.requireNonNull(classPath.classes().get(culprit.method().owner())).jarName(),
        fault.advice(),
        path,
        remedy.guardOf(culprit, fault.kind()));
  }
}
