package dev.onceback.agent.core.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** A method as its class file declares it. What needs the body is known only if that was read. */
public final class MethodInfo {
  private final int access;
  private final String name;
  private final String descriptor;
  private final @Nullable String genericSignature;
  private final List<JavaType.Variable> classVariables;
  private volatile @Nullable Signature signature;

  int maxLocals;
  boolean alreadyGuarded;

  /** The methods that the body calls, as owner and name. */
  final List<String[]> calls = new ArrayList<>();

  /** Local variable names by slot, and parameter names by position. */
  final Map<Integer, String> slotNames = new HashMap<>();

  final List<@Nullable String> declaredNames = new ArrayList<>();

  MethodInfo(
      int access,
      String name,
      String descriptor,
      @Nullable String genericSignature,
      List<JavaType.Variable> classVariables) {
    this.access = access;
    this.name = name;
    this.descriptor = descriptor;
    this.genericSignature = genericSignature;
    this.classVariables = classVariables;
  }

  public int access() {
    return access;
  }

  public String name() {
    return name;
  }

  public String descriptor() {
    return descriptor;
  }

  public int maxLocals() {
    return maxLocals;
  }

  /** Whether this or another copy of the agent has rewritten the body. */
  public boolean alreadyGuarded() {
    return alreadyGuarded;
  }

  public boolean is(int anyOfFlags) {
    return (access & anyOfFlags) != 0;
  }

  public boolean hasBody() {
    return !is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE);
  }

  /** The signature without generics. */
  public Signature erased() {
    return Signature.ofDescriptor(descriptor);
  }

  /** The generic signature, or the erased one if that is missing or does not fit the descriptor. */
  public Signature signature() {
    Signature parsed = signature;
    if (parsed == null) {
      parsed = erased();
      try {
        Signature generic =
            genericSignature == null ? parsed : Signature.parse(genericSignature, classVariables);
        parsed = generic.types().size() == parsed.types().size() ? generic : parsed;
      } catch (IllegalArgumentException malformed) {
        // The JVM never looks at it either.
      }
      signature = parsed;
    }
    return parsed;
  }

  public List<JavaType> parameters() {
    return signature().types();
  }

  /** The parameter's name, if the class file has it. */
  public @Nullable String parameterName(int position) {
    if (position < declaredNames.size() && declaredNames.get(position) != null) {
      return declaredNames.get(position);
    }
    return slotNames.get(slotOf(position));
  }

  /** The local variable that holds a parameter on entry. */
  public int slotOf(int position) {
    int slot = is(Opcodes.ACC_STATIC) ? 0 : 1;
    for (JavaType before : parameters().subList(0, position)) {
      slot += before.descriptor().equals("J") || before.descriptor().equals("D") ? 2 : 1;
    }
    return slot;
  }

  /** Whether source code could call it: no constructor, initialiser or compiler's helper. */
  boolean isInSource() {
    return !is(Opcodes.ACC_SYNTHETIC | Opcodes.ACC_BRIDGE) && name.charAt(0) != '<';
  }
}
