package dev.onceback.agent.core.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** A method as it appears in one particular subtype or parameterisation of its class. */
record ResolvedMethod(MethodInfo declared, List<JavaType> parameters, JavaType result) {
  static ResolvedMethod of(MethodInfo method, Map<String, JavaType> classBindings) {
    Map<String, JavaType> bindings = new HashMap<>(classBindings);
    for (JavaType.Variable own : method.signature().variables()) {
      bindings.put(own.name(), JavaType.Named.raw(own.className()));
    }
    List<JavaType> parameters = new ArrayList<>();
    for (JavaType parameter : method.parameters()) {
      parameters.add(parameter.substitute(bindings).bound());
    }
    return new ResolvedMethod(
        method, parameters, method.signature().result().substitute(bindings).bound());
  }

  /** By identity, which is all that is needed and, unlike the default, costs nothing to link. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  String name() {
    return declared.name();
  }

  boolean isAbstract() {
    return declared.is(Opcodes.ACC_ABSTRACT);
  }

  boolean isVoid() {
    return result.descriptor().equals("V");
  }

  /** Equal for a method and those that it overrides. */
  String identity() {
    StringBuilder identity = new StringBuilder(name()).append('(');
    for (JavaType parameter : parameters) {
      identity.append(parameter.descriptor());
    }
    return identity.toString();
  }
}
