package dev.onceback.agent.jvm.wrap;

import dev.onceback.agent.core.match.Generics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.bytebuddy.description.type.TypeDefinition;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.jar.asm.signature.SignatureWriter;
import org.jspecify.annotations.Nullable;

/**
 * Gives a wrapper the generic supertypes of its callback's class. Libraries read them: JAX-RS
 * clients, for one, choose the type of the entity by them.
 */
final class GenericSupertypes {
  private GenericSupertypes() {}

  /** The wrapper's class signature, or null if it needs none. */
  static @Nullable String signature(
      Class<?> callbackClass, Class<?> base, Class<?> superclass, List<Class<?>> interfaces) {
    Map<String, Generic> known = new HashMap<>();
    for (TypeDefinition type = TypeDescription.ForLoadedType.of(callbackClass);
        !type.asErasure().represents(base);
        type = type.getSuperClass()) {
      List<Generic> supertypes = new ArrayList<>(type.getInterfaces());
      supertypes.add(type.getSuperClass());
      for (Generic supertype : supertypes) {
        if (supertype.getSort().isParameterized()) {
          known.putIfAbsent(supertype.asErasure().getName(), supertype);
        }
      }
    }
    List<Generic> supertypes = new ArrayList<>();
    Map<String, Generic> free = new TreeMap<>(); // What nothing binds, the wrapper has to declare.
    for (int i = -1; i < interfaces.size(); i++) {
      Class<?> raw = i < 0 ? superclass : interfaces.get(i);
      supertypes.add(
          known.getOrDefault(raw.getName(), Generic.OfNonGenericType.ForLoadedType.of(raw)));
      Generics.collectVariables(supertypes.get(i + 1), free);
    }
    SignatureWriter writer = new SignatureWriter();
    for (Generic variable : free.values()) {
      writer.visitFormalTypeParameter(variable.getSymbol());
      variable
          .asErasure()
          .asGenericType()
          .accept(new Generic.Visitor.ForSignatureVisitor(writer.visitClassBound()));
    }
    for (Generic supertype : supertypes) {
      supertype.accept(new Generic.Visitor.ForSignatureVisitor(writer.visitSuperclass()));
    }
    return known.isEmpty() ? null : writer.toString();
  }
}
