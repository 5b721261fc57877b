package dev.onceback.agent.tool.paths;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The states that the paths through one method have reached, and those that are yet to be run. */
final class StateSpace {
  /** Past this many states at one instruction, a method is too tangled to say anything of. */
  private static final int MOST_AT_ONCE = 96;

  private static final int MOST_IN_ALL = 60_000;

  private final MethodCode code;
  private final PathGraph graph = new PathGraph();
  private final Map<PathState, PathGraph.Node> nodes = new HashMap<>();
  private final Deque<PathState> worklist = new ArrayDeque<>();
  private final List<Runnable> links = new ArrayList<>();
  private final int[] statesAt;
  private boolean tangled;

  StateSpace(MethodCode code) {
    this.code = code;
    statesAt = new int[code.body().node.instructions.size()];
  }

  /** The next state to run; null if there is none, or if there have been too many. */
  @Nullable PathState next() {
    return tangled ? null : worklist.pollFirst();
  }

  void start(PathState state, Feasibility feasibility) {
    graph.link(graph.entry(), nodeOf(state, 0), feasibility, false, List.of());
  }

  /** The node of a state once it has moved to an instruction. */
  PathGraph.Node nodeOf(PathState state, int index) {
    PathState moved = state.at(code.flow().firstRealFrom(index), code.liveness());
    PathGraph.Node node = nodes.get(moved);
    if (node == null) {
      node = graph.newNode();
      nodes.put(moved, node);
      worklist.add(moved);
      tangled |= ++statesAt[moved.index()] > MOST_AT_ONCE || nodes.size() > MOST_IN_ALL;
    }
    return node;
  }

  PathGraph.Node nodeOf(Ending ending) {
    return graph.nodeOf(ending);
  }

  /**
   * Adds one of the edges of which a run must take one. Its feasibility is asked for at the end,
   * since it may depend on where other paths use the callback.
   */
  void link(
      PathState from, PathGraph.Node to, Supplier<Feasibility> feasibility, List<Step> steps) {
    PathGraph.Node start = Objects.requireNonNull(nodes.get(from));
    links.add(() -> graph.link(start, to, feasibility.get(), false, steps));
  }

  /** Adds an edge that no run is bound to take, such as that of an exception from a call. */
  void linkOptional(
      PathState from, PathGraph.Node to, Supplier<Feasibility> feasibility, List<Step> steps) {
    PathGraph.Node start = Objects.requireNonNull(nodes.get(from));
    links.add(() -> graph.link(start, to, feasibility.get(), true, steps));
  }

  /** The routes through the method, once every state has been run; null if it is too tangled. */
  @Nullable List<Route> routes() {
    if (tangled) {
      return null;
    }
    links.forEach(Runnable::run);
    return graph.routes();
  }
}
