package dev.onceback.agent.jvm.proxy;

import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.core.rewrite.MockRewriter;
import dev.onceback.agent.core.rewrite.MockRewriter.MockedOverload;
import dev.onceback.agent.jvm.bridge.BridgeInstaller;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * Makes Mockito's inline and subclass mock makers treat overloads alike: one can be stubbed and
 * verified, and if only its callback method is stubbed, it calls that.
 */
public final class MockSupport {
  public static final String IN_NAME_OF_MOCK = "$MockitoMock$";
  public static final String DEFAULT_ANSWERS = "org/mockito/Answers";
  public static final String STRICT_STUBS =
      "org/mockito/internal/junit/DefaultStubbingLookupListener";

  /** The newest of the types that the advice needs. */
  private static final String REQUIRED = "org.mockito.listeners.StubbingLookupEvent";

  private MockSupport() {}

  /**
   * Takes a class that one of the constants names, once the bridge is installed. Returns null if
   * there is nothing to change.
   */
  public static byte @Nullable [] rewrite(
      String name, byte[] classFile, ClassLoader loader, TypeResolver types) {
    if (types.find(REQUIRED) == null) {
      return null;
    }
    if (name.contains(IN_NAME_OF_MOCK)) {
      List<MockedOverload> overloads = inheritedBy(types.read(classFile).type(), loader, types);
      return overloads.isEmpty() ? null : MockRewriter.override(classFile, overloads, types);
    }

    return BridgeInstaller.isVisibleTo(loader) ? MockRewriter.forward(classFile, types) : null;
  }

  private static List<MockedOverload> inheritedBy(
      TypeDescription mock, ClassLoader loader, TypeResolver types) {
    List<TypeDescription> direct = new ArrayList<>(mock.getInterfaces().asErasures());
    if (mock.getSuperClass() != null) {
      direct.add(0, mock.getSuperClass().asErasure());
    }
    Map<String, MockedOverload> found = new LinkedHashMap<>();
    for (TypeDescription supertype : direct) {
      for (String ancestor : types.supertypes(supertype)) {
        AddedOverloads.in(ancestor, loader)
            .forEach((signature, added) -> {
              int modifiers = added.modifiers();
              int parenthesis = signature.indexOf('(');
              if (Modifier.isPublic(modifiers) && !Modifier.isStatic(modifiers)) {
                found.putIfAbsent(
                    signature,
                    new MockedOverload(
                        supertype,
                        signature.substring(0, parenthesis),
                        signature.substring(parenthesis),
                        modifiers));
              }
            });
      }
    }
    if (!found.isEmpty()) {
      // A method that someone wrote in an overload's place is Mockito's to override, or is final.
      forgetDeclared(mock, found);
      for (String ancestor : types.supertypes(mock)) {
        TypeDescription type = types.find(ancestor);
        if (type != null) {
          forgetDeclared(type, found);
        }
      }
    }
    return List.copyOf(found.values());
  }

  private static void forgetDeclared(TypeDescription type, Map<String, MockedOverload> overloads) {
    for (MethodDescription method : type.getDeclaredMethods()) {
      overloads.remove(method.getInternalName() + method.getDescriptor());
    }
  }
}
