package dev.onceback.agent.tool.paths;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The states of one method and the edges between them. It answers one question: can a run be
 * steered to an ending, if we choose among the edges that are sure enough, and every other branch
 * may go either way?
 */
final class PathGraph {
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Ending, Node> endings = new LinkedHashMap<>();
  private final Node entry = newNode();

  /** A state, or an ending. */
  static final class Node {
    private final int id;
    private final List<Edge> out = new ArrayList<>(2);
    private final List<Edge> in = new ArrayList<>(2);

    private Node(int id) {
      this.id = id;
    }
  }

  /** An edge is optional if no run is ever bound to take it, as with an exception from a call. */
  private record Edge(
      Node from, Node to, Feasibility feasibility, boolean optional, List<Step> steps) {}

  Node entry() {
    return entry;
  }

  Node newNode() {
    Node node = new Node(nodes.size());
    nodes.add(node);
    return node;
  }

  Node nodeOf(Ending ending) {
    return endings.computeIfAbsent(ending, absent -> newNode());
  }

  void link(Node from, Node to, Feasibility feasibility, boolean optional, List<Step> steps) {
    Edge edge = new Edge(from, to, feasibility, optional, steps);
    from.out.add(edge);
    to.in.add(edge);
  }

  /** Every ending, each with the surest way to reach it. */
  List<Route> routes() {
    List<Node> normal = new ArrayList<>(endings.values());
    endings.forEach((ending, node) -> {
      if (ending.exit() == Ending.Exit.THROW) {
        normal.remove(node);
      }
    });
    BitSet mayReturn = idsOf(searchBack(normal, edge -> true));
    List<Route> routes = new ArrayList<>();
    endings.forEach((ending, node) -> routes.add(routeTo(ending, node, mayReturn)));
    return routes;
  }

  private Route routeTo(Ending ending, Node target, BitSet mayReturn) {
    for (Feasibility ours : Feasibility.values()) {
      Map<Node, @Nullable Edge> winning = winning(target, ours, mayReturn);
      if (winning.containsKey(entry)) {
        return new Route(ending, ours, stepsAlong(winning), false);
      }
    }
    return new Route(ending, Feasibility.DOUBTFUL, List.of(), false);
  }

  /**
   * The nodes from which the target cannot be escaped, each with its next edge on a shortest way
   * there. This is almost-sure reachability: start with every node, and keep dropping those that
   * reach the target only by an edge that is not ours and has a sibling which leads outside. An arm
   * that can only throw is no escape, since it is a check that good input passes.
   */
  private Map<Node, @Nullable Edge> winning(Node target, Feasibility ours, BitSet mayReturn) {
    BitSet inside = new BitSet();
    inside.set(0, nodes.size());
    while (true) {
      BitSet before = inside;
      Predicate<Edge> escapes =
          edge -> !edge.optional() && mayReturn.get(edge.to().id) && !before.get(edge.to().id);
      Map<Node, @Nullable Edge> reached =
          searchBack(
              List.of(target),
              edge ->
                  before.get(edge.from().id)
                      && (edge.feasibility().isAtLeast(ours)
                          || (!edge.optional() && edge.from().out.stream().noneMatch(escapes))));
      inside = idsOf(reached);
      if (inside.equals(before) || !inside.get(entry.id)) {
        return reached;
      }
    }
  }

  private static Map<Node, @Nullable Edge> searchBack(List<Node> targets, Predicate<Edge> usable) {
    Map<Node, @Nullable Edge> next = new HashMap<>();
    targets.forEach(target -> next.put(target, null));
    Deque<Node> queue = new ArrayDeque<>(targets);
    while (!queue.isEmpty()) {
      for (Edge edge : queue.removeFirst().in) {
        if (!next.containsKey(edge.from()) && usable.test(edge)) {
          next.put(edge.from(), edge);
          queue.addLast(edge.from());
        }
      }
    }
    return next;
  }

  private static BitSet idsOf(Map<Node, @Nullable Edge> reached) {
    BitSet ids = new BitSet();
    reached.keySet().forEach(node -> ids.set(node.id));
    return ids;
  }

  /** A branch that may go either way is left out, unless it is the last before some other step. */
  private List<Step> stepsAlong(Map<Node, @Nullable Edge> winning) {
    List<Step> steps = new ArrayList<>();
    boolean lastIsIdle = false;
    for (Edge edge = winning.get(entry); edge != null; edge = winning.get(edge.to())) {
      if (edge.steps().isEmpty()) {
        continue;
      }
      boolean branches = edge.steps().get(0).kind() == Step.Kind.BRANCHES;
      if (lastIsIdle && branches) {
        steps.remove(steps.size() - 1);
      }
      steps.addAll(edge.steps());
      List<Edge> arms = edge.from().out;
      lastIsIdle =
          branches
              && arms.size() > 1
              && arms.stream().allMatch(arm -> winning.containsKey(arm.to()));
    }
    return steps;
  }
}
