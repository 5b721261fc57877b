package dev.onceback.agent.tool.paths;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.TypeInsnNode;

/** What is known of a variable or an operand on one path. */
sealed interface Value extends org.objectweb.asm.tree.analysis.Value {

  /** The values that need no more said. */
  enum Plain implements Value {
    CALLBACK,
    NULL,
    /** A future whose carrier has run, so that what is chained on for failure does not. */
    SUCCEEDED,
    /** What a void method returns, and what a dead variable holds. */
    NOTHING
  }

  /** A small number or a boolean. */
  record Constant(int number) implements Value {}

  /** An object that is not null, and is of this type or a subtype. */
  record Instance(String type) implements Value {
    static final Instance ANY = new Instance("java/lang/Object");
  }

  /** An object whose constructor has yet to run. */
  record Unconstructed(TypeInsnNode site) implements Value {}

  /** Anything else, with the feasibility of each arm of a branch that tests it. */
  record Unknown(int size, Feasibility feasibility) implements Value {
    static final Unknown FREE = new Unknown(1, Feasibility.FREE);
    static final Unknown PLAUSIBLE = new Unknown(1, Feasibility.PLAUSIBLE);

    @Override
    public int getSize() {
      return size;
    }

    Unknown atMost(Feasibility limit) {
      return new Unknown(size, feasibility.and(limit));
    }
  }

  /** An object that has captured the callback, or another carrier, and whose code is known. */
  sealed interface Carrier extends Value {
    Collection<Value> captured();
  }

  /** A lambda or a method reference, whose interface's {@code method} leads to {@code target}. */
  record Lambda(String method, Handle target, List<Value> captured) implements Carrier {}

  /** An object of an anonymous or local class. */
  record Anonymous(String type, Map<String, Value> fields) implements Carrier {
    @Override
    public Collection<Value> captured() {
      return fields.values();
    }

    /** Whether it has captured the callback itself, or is nested in a class that has. */
    boolean seesCallback() {
      return captured().stream()
          .anyMatch(each ->
              each == Plain.CALLBACK || (each instanceof Anonymous outer && outer.seesCallback()));
    }
  }

  /** Any value of a type. */
  static Value unknown(Type type, Feasibility feasibility) {
    return type.getSize() == 0 ? Plain.NOTHING : new Unknown(type.getSize(), feasibility);
  }

  @Override
  default int getSize() {
    return 1;
  }

  /** Whether it is the callback, or carries it. */
  default boolean isTracked() {
    return this == Plain.CALLBACK || this instanceof Carrier;
  }

  /** How many carriers deep the callback lies. */
  default int depth() {
    return this instanceof Carrier carrier
        ? 1 + carrier.captured().stream().mapToInt(Value::depth).max().orElse(0)
        : 0;
  }

  /** What a caller learns from a result. An unknown one may tell what became of the callback. */
  default Value asResult() {
    if (this instanceof Unknown unknown) {
      return unknown.atMost(Feasibility.DOUBTFUL);
    }
    return this instanceof Instance ? Instance.ANY : this;
  }

  /** The feasibility of a test of something that is read from this value. */
  default Feasibility feasibilityOfParts() {
    if (this instanceof Unknown unknown) {
      return unknown.feasibility();
    }
    return this == Plain.CALLBACK ? Feasibility.DOUBTFUL : Feasibility.PLAUSIBLE;
  }
}
