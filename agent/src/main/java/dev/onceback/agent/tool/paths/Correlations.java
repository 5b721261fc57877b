package dev.onceback.agent.tool.paths;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds the tests whose outcome an earlier test may have settled. Two tests are related if they
 * share a topic: a variable, a field, or the object whose methods both call. So {@code
 * result.failed()} is related to {@code result.succeeded()}, and nothing need be known of either.
 */
final class Correlations {
  private static final String OWN = Expressions.THIS + ".";
  private static final int MOST_LEVELS = 5;

  private final InsnList instructions;
  private final ControlFlow flow;
  private final Expressions expressions;

  /** By index, the topics of each test and of each assignment to a field. */
  private final Map<Integer, Set<String>> topics = new LinkedHashMap<>();

  Correlations(InsnList instructions, ControlFlow flow, Expressions expressions) {
    this.instructions = instructions;
    this.flow = flow;
    this.expressions = expressions;
    for (AbstractInsnNode instruction : instructions) {
      if (Branch.operandsOf(instruction) > 0) {
        topics.put(flow.indexOf(instruction), topicsOfTest(instruction));
      } else if (instruction instanceof FieldInsnNode field
          && field.getOpcode() == Opcodes.PUTFIELD) {
        topics.put(flow.indexOf(field), Set.of(OWN + field.name, OWN + field.name + "?"));
      }
    }
  }

  /**
   * The most that can be said for one arm of a test, whatever its operands' values.
   *
   * @param settled what the method's caller has tested
   * @param uses the instructions that do something with the callback
   */
  Feasibility feasibilityOf(int test, int arm, Set<String> settled, BitSet uses) {
    Set<String> own = topics.getOrDefault(test, Set.of());
    boolean free = Collections.disjoint(own, settled);
    for (int earlier : before(test).filter(other -> shares(other, own)).toList()) {
      BitSet controlled = flow.controlledBy(earlier);
      if (controlled.get(test)) {
        // The author knew the earlier outcome, so an arm with code of its own is meant to run.
        free &= flow.hasCodeOfItsOwn(test, arm);
      } else if (setsAFlag(controlled)) {
        return Feasibility.DOUBTFUL;
      } else {
        free &= !controlled.intersects(uses) && flow.successorsOf(earlier).size() > 1;
      }
    }
    return free ? Feasibility.FREE : Feasibility.PLAUSIBLE;
  }

  /** Whether a method that is given this operand may rely on what is known of it here. */
  boolean isConstrained(int call, int fromTop) {
    AbstractInsnNode user = instructions.get(call);
    if (expressions.textOf(user, fromTop).equals(Expressions.THIS)) {
      return false;
    }
    Set<String> own = new HashSet<>();
    collect(user, fromTop, "", MOST_LEVELS, own);
    return expressions.sourcesOf(user, fromTop).stream()
            .anyMatch(source -> source.getOpcode() == Opcodes.GETSTATIC)
        || before(call).anyMatch(other -> shares(other, own));
  }

  /** The state of this object that has been tested or set before an instruction. */
  Set<String> settledAt(int index) {
    return before(index)
        .flatMap(other -> topics.getOrDefault(other, Set.of()).stream())
        .filter(topic -> topic.startsWith(OWN))
        .collect(Collectors.toSet());
  }

  private Stream<Integer> before(int index) {
    return topics.keySet().stream().filter(other -> other != index && flow.from(other).get(index));
  }

  private boolean shares(int index, Set<String> others) {
    return !Collections.disjoint(topics.getOrDefault(index, Set.of()), others);
  }

  /** Whether some code gives a variable a constant, which a path then remembers. */
  private boolean setsAFlag(BitSet code) {
    return code.stream()
        .mapToObj(instructions::get)
        .filter(each -> each.getOpcode() == Opcodes.ISTORE || each.getOpcode() == Opcodes.ASTORE)
        .flatMap(store -> expressions.sourcesOf(store, 0).stream())
        .anyMatch(source -> source.getOpcode() <= Opcodes.ICONST_5);
  }

  /** Whether a thing is null says nothing of its state, so that is a topic apart. */
  private Set<String> topicsOfTest(AbstractInsnNode test) {
    boolean forNull = test.getOpcode() == Opcodes.IFNULL || test.getOpcode() == Opcodes.IFNONNULL;
    Set<String> found = new HashSet<>();
    for (int fromTop = 0; fromTop < Branch.operandsOf(test); fromTop++) {
      collect(test, fromTop, forNull ? "?" : "", MOST_LEVELS, found);
    }
    return found;
  }

  private void collect(
      AbstractInsnNode user, int fromTop, String suffix, int levels, Set<String> found) {
    List<AbstractInsnNode> sources = expressions.sourcesOf(user, fromTop);
    for (AbstractInsnNode source :
        levels == 0 || sources.size() > 2 ? List.<AbstractInsnNode>of() : sources) {
      int opcode = source.getOpcode();
      if (source instanceof VarInsnNode load) {
        String name = expressions.nameOf(load);
        found.add(name + suffix);
        expressions.storesFor(load).stream()
            .filter(store -> store instanceof VarInsnNode)
            .limit(2)
            .forEach(store -> collect(store, 0, suffix, levels - 1, found));
      } else if (source instanceof FieldInsnNode field) {
        boolean own =
            opcode == Opcodes.GETSTATIC || expressions.textOf(field, 0).equals(Expressions.THIS);
        found.add(own ? OWN + field.name + suffix : holderOf(field, 0));
      } else if (source instanceof MethodInsnNode call && opcode != Opcodes.INVOKESTATIC) {
        String holder = holderOf(call, Type.getArgumentCount(call.desc));
        found.add(holder.equals(OWN) ? OWN + call.name + "()" : holder);
      } else if (source instanceof MethodInsnNode call) {
        found.add(call.name + "()");
        for (int i = 0; i < Math.min(2, Type.getArgumentCount(call.desc)); i++) {
          collect(call, i, "", levels - 1, found);
        }
      } else if (opcode > Opcodes.LDC && opcode != Opcodes.NEW && opcode != Opcodes.INVOKEDYNAMIC) {
        boolean copies = opcode == Opcodes.CHECKCAST || opcode == Opcodes.DUP;
        collect(source, 0, copies ? suffix : "", levels - 1, found);
        if (opcode >= Opcodes.LCMP && opcode <= Opcodes.DCMPG) {
          collect(source, 1, "", levels - 1, found);
        }
      }
    }
  }

  private String holderOf(AbstractInsnNode access, int fromTop) {
    String text = expressions.textOf(access, fromTop);
    boolean isField =
        expressions.sourcesOf(access, fromTop).stream().anyMatch(FieldInsnNode.class::isInstance);
    return text.equals(Expressions.THIS) ? OWN : isField ? OWN + text : text;
  }
}
