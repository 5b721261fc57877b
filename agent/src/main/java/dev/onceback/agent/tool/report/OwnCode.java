package dev.onceback.agent.tool.report;

import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.internal.baseline.ApplicationFrames;
import dev.onceback.internal.baseline.Frame;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells the user's own frames from those of libraries. Code is known to be the user's if its source
 * file is in the repository, or if it shares a vendor, such as {@code com.acme}, with the main
 * class or with a guarded class that was loaded from a folder. Only where nothing is known does it
 * go by who made the calls, since a library's dependency calls that library too.
 */
final class OwnCode {
  private final Set<String> vendors = new HashSet<>();
  private final SourceFiles sources;

  OwnCode(Collection<MergedFinding> findings, Set<String> mainClasses, SourceFiles sources) {
    this.sources = sources;
    for (String name : mainClasses) {
      // A test runner or an application server is nobody's caller.
      Frame main = ApplicationFrames.callerOf("", "", List.of(name + ".main"));
      if (main != null) {
        vendors.add(main.vendor());
      }
    }
    for (MergedFinding finding : findings) {
      ReportedFinding example = finding.example();
      if (ApplicationFrames.isOwnMethod(example.method(), example.source())) {
        vendors.add(Frame.ofMethod(example.method()).vendor());
      }
      Frame caller = finding.caller();
      if (caller != null && sources.find(caller).isPresent()) {
        vendors.add(caller.vendor());
      }
    }
    if (vendors.isEmpty()) {
      vendors.addAll(likelyCallers(findings));
    }
  }

  private static Set<String> likelyCallers(Collection<MergedFinding> findings) {
    Set<String> likely = new HashSet<>();
    Set<String> doubtful = new HashSet<>();
    Set<String> threadOwners = new HashSet<>();
    for (MergedFinding finding : findings) {
      ReportedFinding example = finding.example();
      Frame caller = finding.caller();
      if (caller != null) { // One of the guarded jar's vendor may be the library calling itself.
        String guarded = Frame.ofMethod(example.method()).vendor();
        (caller.vendor().equals(guarded) ? doubtful : likely).add(caller.vendor());
        List<String> stack = example.call().frames();
        Frame outermost = Frame.parse(stack.get(stack.size() - 1));
        if (outermost.method().equals("run")) { // A class of thread, as event loops have.
          threadOwners.add(outermost.vendor());
        }
      }
    }
    likely.removeAll(threadOwners);
    doubtful.removeAll(threadOwners);
    return likely.isEmpty() ? doubtful : likely;
  }

  boolean contains(Frame frame) {
    return !ApplicationFrames.isPlatform(frame)
        && (vendors.contains(frame.vendor()) || sources.find(frame).isPresent());
  }
}
