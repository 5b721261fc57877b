package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.match.Generics;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.SiteDescription;
import dev.onceback.internal.link.WovenCall;
import dev.onceback.internal.link.WovenOverloadCall;
import dev.onceback.internal.outcome.OutcomeReader;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Decides what stands for one of a method's callbacks, knowing only its declared type. */
final class DeclaredWrapperPlanner {
  private static final TypeDescription OBJECT = Generics.OBJECT.asErasure();
  private static final Set<String> IDENTITY =
      Set.of("equals(Ljava/lang/Object;)Z", "hashCode()I", "toString()Ljava/lang/String;");

  private final SiteDescription site;
  private final int slot;
  private final TypeResolver types;

  /** The class that is being woven, in whose package the result will be. */
  private final TypeDescription host;

  DeclaredWrapperPlanner(SiteDescription site, int slot, TypeDescription host, TypeResolver types) {
    this.site = site;
    this.slot = slot;
    this.host = host;
    this.types = types;
  }

  /**
   * A concrete method that the callback merely inherits must run on the wrapper, which then sees it
   * complete the callback. One that the callback overrides must run on the callback. So there is a
   * wrapper for callbacks that override none of them, and another for those that override all.
   */
  List<DeclaredWrapper> wrappers(String name) throws UnweavableException {
    TypeDescription type = extensible(name);
    DeclaredWrapper inheriting = wrapper(type, false);
    try {
      return inheriting.inherited().isEmpty()
          ? List.of(inheriting)
          : List.of(inheriting, wrapper(type, true));
    } catch (UnweavableException inaccessible) {
      return List.of(inheriting);
    }
  }

  private DeclaredWrapper wrapper(TypeDescription type, boolean delegates)
      throws UnweavableException {
    List<WrapperMethod> planned = new ArrayList<>();
    Set<String> optional = new TreeSet<>();
    for (MethodDescription.InDefinedShape method : overridable(type)) {
      int channel = WrapperMethod.channelOf(method, site.shape(), slot);
      boolean ofObject = IDENTITY.contains(keyOf(method));
      WrapperMethod own =
          WrapperMethod.wrapping(method, ofObject ? OBJECT : type, channel, reader(channel));
      boolean needed = ofObject || method.isAbstract() || own.isCompletion();
      if (!needed && !method.isBridge()) {
        String key = keyOf(method);
        optional.add(key.substring(0, key.indexOf(')') + 1));
      }
      if (needed || (delegates && !method.isBridge())) {
        requireAccess(method, method.isPublic());
        planned.add(own);
      }
    }
    Class<?> state = WovenCall.class;
    boolean fused = !site.needsArguments() && canFuse(type, state);
    return new DeclaredWrapper(
        spec(false, fused ? state : null, type, null, planned),
        slot,
        type.getName(),
        delegates ? List.of() : List.copyOf(optional),
        delegates ? List.copyOf(optional) : List.of());
  }

  DeclaredWrapper adapter() throws UnweavableException {
    Shape.Slot callback = site.shape().slots().get(slot);
    TypeDescription type = extensible(callback.adapter());
    List<WrapperMethod> planned = new ArrayList<>();
    for (MethodDescription.InDefinedShape method : overridable(type)) {
      int channel = WrapperMethod.channelOf(method, site.shape(), slot);
      WrapperMethod own =
          IDENTITY.contains(keyOf(method))
              ? null
              : WrapperMethod.adapting(method, type, channel, reader(channel));
      if (own != null) {
        requireAccess(method, method.isPublic() || method.isProtected());
        planned.add(own);
      }
    }
    Class<?> state = WovenOverloadCall.class;
    boolean fused = site.shape().slots().size() == 1 && canFuse(type, state);
    String signature = callback.adapterSignature();
    if (signature != null && type.isInterface()) {
      signature = (fused ? state : Object.class).descriptorString() + signature;
    }
    return new DeclaredWrapper(
        spec(true, fused ? state : null, type, signature, planned),
        slot,
        type.getName(),
        List.of(),
        List.of());
  }

  private static WrapperClass spec(
      boolean adapter,
      @Nullable Class<?> state,
      TypeDescription type,
      @Nullable String signature,
      List<WrapperMethod> methods) {
    TypeDescription superclass =
        state != null
            ? TypeDescription.ForLoadedType.of(state)
            : type.isInterface() ? OBJECT : type;
    return new WrapperClass(
        adapter,
        state != null,
        superclass,
        type.isInterface() ? List.of(type) : List.of(),
        signature,
        methods);
  }

  private @Nullable OutcomeReader reader(int channel) {
    return channel < 0
        ? null
        : new OutcomeReader(site.shape(), site.shape().channels().get(channel), site.conventions());
  }

  private TypeDescription extensible(String name) throws UnweavableException {
    TypeDescription type = accessible(name);
    String missing = types.missingSupertype(type);
    if (missing != null) {
      throw unreadable(missing);
    }
    if (type.isSealed() || type.isFinal() || !(type.isInterface() || hasPlainConstructor(type))) {
      throw new UnweavableException("no wrapper can extend " + name);
    }
    for (TypeDescription each : lineage(type)) {
      if (each.getDeclaredFields().stream().anyMatch(field -> !field.isStatic())) {
        throw new UnweavableException("no wrapper could share the fields of " + each.getName());
      }
    }
    return type;
  }

  private boolean hasPlainConstructor(TypeDescription type) {
    return type.getDeclaredMethods().stream()
        .filter(each -> each.isConstructor() && each.getParameters().isEmpty() && !each.isPrivate())
        .anyMatch(each -> !each.isPackagePrivate() || type.isSamePackage(host));
  }

  /** The type and its supertypes, with each before those whose methods it overrides. */
  private List<TypeDescription> lineage(TypeDescription type) {
    return Stream.concat(types.supertypes(type).stream(), Stream.of(OBJECT.getName()))
        .distinct()
        .map(name -> Objects.requireNonNull(types.find(name)))
        .sorted(
            Comparator.comparing(TypeDescription::isInterface)
                .thenComparingInt(each -> -types.supertypes(each).size())
                .thenComparing(TypeDescription::getName))
        .toList();
  }

  private List<MethodDescription.InDefinedShape> methodsOf(TypeDescription type) {
    Map<String, MethodDescription.InDefinedShape> methods = new TreeMap<>();
    for (TypeDescription each : lineage(type)) {
      for (MethodDescription.InDefinedShape method : each.getDeclaredMethods()) {
        String key = keyOf(method);
        boolean wanted = each.equals(OBJECT) ? IDENTITY.contains(key) : !key.equals("finalize()V");
        if (wanted && method.isVirtual()) {
          methods.putIfAbsent(key, method);
        }
      }
    }
    return List.copyOf(methods.values());
  }

  private List<MethodDescription.InDefinedShape> overridable(TypeDescription type)
      throws UnweavableException {
    List<MethodDescription.InDefinedShape> open = new ArrayList<>();
    for (MethodDescription.InDefinedShape method : methodsOf(type)) {
      if (!method.isFinal()) {
        open.add(IDENTITY.contains(keyOf(method)) ? identityMethod(method.getName()) : method);
      } else if (WrapperMethod.channelOf(method, site.shape(), slot) >= 0) {
        throw new UnweavableException(type.getName() + " has a final method " + method.getName());
      }
    }
    return open;
  }

  private static MethodDescription.InDefinedShape identityMethod(String name) {
    return OBJECT.getDeclaredMethods().filter(method -> method.getName().equals(name)).getOnly();
  }

  /** A method of the callback's must not override one of the call's state by accident. */
  private boolean canFuse(TypeDescription type, Class<?> state) {
    Set<String> taken = new HashSet<>();
    for (Class<?> each = state; each != Object.class; each = each.getSuperclass()) {
      for (Method method : each.getDeclaredMethods()) {
        taken.add(method.getName() + method.getParameterCount());
      }
    }
    return type.isInterface()
        && methodsOf(type).stream()
            .noneMatch(method -> taken.contains(method.getName() + method.getParameters().size()));
  }

  private void requireAccess(MethodDescription method, boolean open) throws UnweavableException {
    TypeDescription owner = method.getDeclaringType().asErasure();
    if (!open && !owner.isSamePackage(host)) {
      throw new UnweavableException(owner.getName() + "#" + method.getName() + " is not public");
    }
    List<Type> mentioned = new ArrayList<>(List.of(Type.getArgumentTypes(method.getDescriptor())));
    mentioned.add(Type.getReturnType(method.getDescriptor()));
    for (Type each : mentioned) {
      Type element = each.getSort() == Type.ARRAY ? each.getElementType() : each;
      if (element.getSort() == Type.OBJECT) {
        accessible(element.getClassName());
      }
    }
  }

  /** To the JVM, a protected nested class is public. */
  private TypeDescription accessible(String name) throws UnweavableException {
    TypeDescription type = types.find(name);
    if (type == null) {
      throw unreadable(name);
    }
    if (!type.isPublic() && !type.isProtected() && !type.isSamePackage(host)) {
      throw new UnweavableException(name + " is not public");
    }
    return type;
  }

  private static UnweavableException unreadable(String name) {
    return new UnweavableException(name + " cannot be read; give its jar with --classpath");
  }

  private static String keyOf(MethodDescription method) {
    return method.getInternalName() + method.getDescriptor();
  }
}
