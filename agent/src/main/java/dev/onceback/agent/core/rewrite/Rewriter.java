package dev.onceback.agent.core.rewrite;

import static net.bytebuddy.matcher.ElementMatchers.hasSignature;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.jar.asm.MethodTooLargeException;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Carries out a {@link Plan} on a class file. What it does not touch is copied as it is. */
public final class Rewriter {
  private final byte[] original;
  private final Plan plan;
  private final TypeResolver types;
  private final TypeDescription type;
  private final int version;
  private final List<AsmVisitorWrapper> changes = new ArrayList<>();

  public Rewriter(byte[] original, Plan plan, TypeResolver types) {
    this.original = original;
    this.plan = plan;
    this.types = types;
    this.type = plan.file().type();
    this.version = ClassFileVersion.ofClassFile(original).getMajorVersion();
  }

  /**
   * Whether the class has overloads that have lost their mark, as when the JVM rebuilds its file.
   */
  public boolean hasUnmarkedOverloads() {
    for (MethodDescription method : type.getDeclaredMethods()) {
      if (method.isSynthetic() && plan.file().code().of(method).isRewritten()) {
        return true;
      }
    }
    return false;
  }

  /** Why adding a method could change what the class already does, or null if it cannot. */
  public @Nullable String riskOfOverloads() {
    String missing = types.missingSupertype(type);
    if (missing != null) {
      return "its supertype " + missing + " cannot be read, and may have methods of their names";
    }
    return needsSerialVersion() && SerialVersion.isMisdeclared(type)
        ? SerialVersion.MISDECLARED
        : null;
  }

  /**
   * Guards the bodies that no agent has guarded yet.
   *
   * @param sites gives each method the number by which rewritten code refers to it
   */
  public Rewriter guard(ToIntFunction<CallbackMethod> sites) {
    for (CallbackMethod method : plan.methods()) {
      if (method.hasBody() && !plan.file().code().of(method.method()).isRewritten()) {
        changes.add(apply(GuardAdvice.of(method, sites.applyAsInt(method)), method.method()));
      }
    }
    return this;
  }

  /** Advice is shown the method without its generic signature, which may be malformed. */
  private AsmVisitorWrapper apply(Advice advice, MethodDescription method) {
    MethodDescription erased =
        new MethodDescription.Latent(
            type,
            new MethodDescription.Token(
                method.getName(),
                method.getModifiers(),
                method.getReturnType().asErasure().asGenericType(),
                method.getParameters().asTypeList().asRawTypes()));
    return new AsmVisitorWrapper.ForDeclaredMethods()
        .method(
            hasSignature(method.asSignatureToken()),
            (owner, generic, code, context, pool, writerFlags, readerFlags) ->
                advice.wrap(owner, erased, code, context, pool, writerFlags, readerFlags));
  }

  public Rewriter addOverloads(ToIntFunction<CallbackMethod> sites) {
    OverloadBuilder members = new OverloadBuilder(plan);
    return add(
        members,
        (method, overload) ->
            members.addOverload(
                method,
                overload,
                OverloadAdvice.of(method, overload, sites.applyAsInt(method), types)));
  }

  /**
   * Adds placeholders for the overloads, for a compiler to see.
   *
   * @param flag the JVM flag that a placeholder tells its caller to add
   */
  public Rewriter addPlaceholders(String flag) {
    OverloadBuilder members = new OverloadBuilder(plan);
    return add(members, (method, overload) -> members.addPlaceholder(method, overload, flag));
  }

  private Rewriter add(OverloadBuilder members, BiConsumer<CallbackMethod, Overload> adder) {
    Set<String> added = new HashSet<>();
    for (CallbackMethod method : plan.methods()) {
      Overload overload = method.overload();
      if (overload != null) {
        adder.accept(method, overload);
        added.add(overload.name() + overload.descriptor());
      }
    }
    if (needsSerialVersion() && !SerialVersion.isDeclared(type)) {
      members.addSerialVersion(SerialVersion.defaultOf(plan.file()));
    }
    changes.add(new MemberCopier(members.build(), added, version, type.isInterface()));
    return this;
  }

  /**
   * Enums and records have a fixed default, whatever their methods. An interface's counts when its
   * {@code Class} is serialized. A missing supertype might be serializable.
   */
  private boolean needsSerialVersion() {
    return !type.isEnum()
        && !type.isRecord()
        && (types.supertypes(type).contains("java.io.Serializable")
            || types.missingSupertype(type) != null);
  }

  /**
   * Writes the class. Rewriting the result again changes nothing.
   *
   * @return null if there is nothing to change
   * @throws RuntimeException if the class cannot be rewritten, with the reason
   */
  public byte @Nullable [] write() {
    if (changes.isEmpty()) {
      return null;
    }
    if (version < Opcodes.V1_5) {
      throw new IllegalArgumentException("its class file is older than Java 5");
    }
    try {
      return Templates.BYTE_BUDDY
          .decorate(type, ClassFileLocator.Simple.of(type.getName(), original))
          .visit(new AsmVisitorWrapper.Compound(changes))
          .make(types)
          .getBytes();
    } catch (MethodTooLargeException e) {
      throw new IllegalStateException(
          "its method " + e.getMethodName() + " would be too large for the JVM", e);
    }
  }
}
