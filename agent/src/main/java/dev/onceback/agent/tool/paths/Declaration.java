package dev.onceback.agent.tool.paths;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/**
 * A method, without its code. Names are internal.
 *
 * @param signature its generic signature, if it has one
 * @param exceptions its {@code throws} clause
 */
public record Declaration(
    String owner,
    String name,
    String descriptor,
    @Nullable String signature,
    int access,
    List<String> exceptions) {

  /** Rejects a damaged descriptor, so that whoever reads it later need not. */
  public Declaration {
    Type.getArgumentTypes(descriptor);
    Type.getReturnType(descriptor);
  }

  static Declaration of(String owner, MethodNode node) {
    return new Declaration(
        owner, node.name, node.desc, node.signature, node.access, List.copyOf(node.exceptions));
  }

  public boolean is(int anyOfFlags) {
    return (access & anyOfFlags) != 0;
  }

  public boolean hasBody() {
    return !is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE);
  }

  /** Whether a compiler made it from a lambda. Kotlin does not mark those as synthetic. */
  public boolean isLambda() {
    return name.startsWith("lambda$") || name.contains("$lambda");
  }

  /** Whether it is a method that somebody wrote and named. */
  public boolean isInSource() {
    return !is(Opcodes.ACC_SYNTHETIC | Opcodes.ACC_BRIDGE) && !isLambda() && !name.startsWith("<");
  }

  /** Its name in findings, like {@code com.acme.Store#get(java.lang.String,com.acme.Callback)}. */
  public String id() {
    return Arrays.stream(Type.getArgumentTypes(descriptor))
        .map(Type::getClassName)
        .collect(Collectors.joining(",", owner.replace('/', '.') + "#" + name + "(", ")"));
  }
}
