package dev.onceback.agent.core.match;

import java.util.List;
import java.util.Set;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * What matching needs to know of a class. Overloads that Onceback added earlier are left out, so
 * that a stub or a rewritten class gets the same plan as its original.
 *
 * @param version the major version of the class file
 * @param signature the type variables and the supertypes, superclass first
 * @param stateful whether it declares an instance field
 * @param sealed whether it limits who may extend it
 * @param testedTypes the classes that its code casts to or tests for, if the code was read
 */
public record ClassFile(
    String name,
    int version,
    int access,
    Signature signature,
    List<MethodInfo> methods,
    boolean stateful,
    boolean sealed,
    Set<String> testedTypes,
    List<String> nestedClasses) {

  /** The annotation on every overload that Onceback writes, placeholders included. */
  public static final String OVERLOAD_MARK = "Ldev/onceback/Overload;";

  /** The class through which rewritten code reaches the agent. */
  public static final String BRIDGE = "java/lang/$Onceback";

  /**
   * Parses a class file.
   *
   * @throws RuntimeException if it is damaged or too new
   */
  public static ClassFile read(byte[] bytes, boolean withCode) {
    ClassFileReader reader = new ClassFileReader();
    new ClassReader(bytes)
        .accept(
            reader,
            withCode ? ClassReader.SKIP_FRAMES : ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    return reader.result();
  }

  public boolean isInterface() {
    return is(Opcodes.ACC_INTERFACE);
  }

  public boolean is(int anyOfFlags) {
    return (access & anyOfFlags) != 0;
  }

  String packageName() {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  /** The type as its own code sees it. */
  JavaType.Named type() {
    return new JavaType.Named(name, List.copyOf(signature.variables()), null);
  }
}
