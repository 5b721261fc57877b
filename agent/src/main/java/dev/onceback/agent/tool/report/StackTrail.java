package dev.onceback.agent.tool.report;

import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.agent.tool.report.Trail.Step;
import dev.onceback.internal.baseline.ApplicationFrames;
import dev.onceback.internal.baseline.Frame;
import dev.onceback.internal.finding.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a {@link Trail} from the stacks of a finding that the agent made. */
final class StackTrail {
  private static final String AT = "at ";

  private final MergedFinding finding;
  private final ReportedFinding example;
  private final SourceFiles sources;
  private final List<Step> steps = new ArrayList<>();

  private StackTrail(MergedFinding finding, SourceFiles sources) {
    this.finding = finding;
    this.example = finding.example();
    this.sources = sources;
  }

  static Trail of(MergedFinding finding, SourceFiles sources) {
    return new StackTrail(finding, sources).read();
  }

  private Trail read() {
    add("call", example.call());
    add(example.second().isKnown() ? "first completion" : "completion", example.first());
    add("second completion", example.second());
    Optional<Frame> fault = innermost(faultyStack()).filter(this::isInSources);
    return new Trail(fault.orElseGet(this::callersPlace), fault.isPresent(), steps);
  }

  /** Of the frames that led to an event, only the user's are steps. */
  private void add(String name, ReportedEvent event) {
    List<Frame> stack = framesOf(event);
    innermost(stack)
        .ifPresent(top -> {
          for (int i = stack.size() - 1; i > stack.indexOf(top); i--) {
            if (isInSources(stack.get(i))) {
              steps.add(new Step(stack.get(i), "On the way to the " + name + ".", ""));
            }
          }
          String text = "The " + name + ReportFormatting.circumstances(event) + ".";
          steps.add(new Step(top, text, "the " + name));
        });
  }

  /** The stack at whose top the contract was broken. A lost callback has none. */
  private List<Frame> faultyStack() {
    return switch (KindLabels.known(example.kind()).orElse(Kind.UNGUARDED)) {
      case CALLED_TWICE, THREW_AND_CALLED -> framesOf(example.second());
      case CALLED_SYNCHRONOUSLY -> framesOf(example.first());
      case CALLBACK_THREW ->
          example.exception().stream()
              .map(String::strip)
              .filter(line -> line.startsWith(AT))
              .map(line -> Frame.parse(line.substring(AT.length())))
              .toList();
      case NEVER_CALLED, UNGUARDED -> List.of();
    };
  }

  /** A frame whose file is in the repository is surely the application's; else names decide. */
  private Frame callersPlace() {
    return firstInSources(example.call())
        .or(() -> Optional.ofNullable(finding.caller()))
        .or(() -> firstInSources(example.second()))
        .or(() -> firstInSources(example.first()))
        .or(() -> framesOf(example.call()).stream().findFirst())
        .orElse(Frame.ofMethod(example.method()));
  }

  /** The JDK only passes a completion on, as {@code List.forEach} might. */
  private static Optional<Frame> innermost(List<Frame> stack) {
    return stack.stream()
        .filter(frame -> !ApplicationFrames.isPlatform(frame))
        .findFirst()
        .or(() -> stack.stream().findFirst());
  }

  private Optional<Frame> firstInSources(ReportedEvent event) {
    return framesOf(event).stream().filter(this::isInSources).findFirst();
  }

  private boolean isInSources(Frame frame) {
    return sources.find(frame).isPresent();
  }

  private static List<Frame> framesOf(ReportedEvent event) {
    return event.frames().stream().map(Frame::parse).toList();
  }
}
