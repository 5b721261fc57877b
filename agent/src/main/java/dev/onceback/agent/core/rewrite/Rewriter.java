package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Generics;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.OverloadMark;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.internal.description.Channel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodTooLargeException;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.utility.AsmClassWriter;
import org.jspecify.annotations.Nullable;

/** Carries out a {@link Plan} on a class file. What it does not touch is copied as it is. */
public final class Rewriter {
  private final byte[] original;
  private final Plan plan;
  private final TypeResolver types;
  private final TypeDescription type;
  private final int version;

  /** By name and descriptor. */
  private final Map<String, Advice> advice = new HashMap<>();

  private final Map<String, String> overloads = new HashMap<>();
  private byte @Nullable [] donor;

  /**
   * A method that is running cannot be rewritten, so this class's calls cannot wait for a lambda to
   * come.
   */
  private final Set<String> intercepted = new HashSet<>();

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
    return guard(plan.methods(), sites);
  }

  /** The same for only some of the plan's methods. */
  public Rewriter guard(List<CallbackMethod> methods, ToIntFunction<CallbackMethod> sites) {
    for (CallbackMethod method : methods) {
      if (method.hasBody() && !plan.file().code().of(method.method()).isRewritten()) {
        String key = method.method().getName() + method.method().getDescriptor();
        advice.put(key, GuardAdvice.of(method, sites.applyAsInt(method)));
        for (Channel channel :
            method.handling().identity() == null ? List.<Channel>of() : method.shape().channels()) {
          intercepted.add(channel.name());
        }
      }
    }
    for (Plan.Withdrawal withdrawal : plan.withdrawals()) {
      MethodDescription method = withdrawal.method();
      if (!plan.file().code().of(method).isRewritten()) {
        advice.put(
            method.getName() + method.getDescriptor(),
            new Bindings()
                .argument("callback", withdrawal.position())
                .to(InPlaceAdvice.Withdraw.class));
      }
    }
    return this;
  }

  public Rewriter addOverloads(ToIntFunction<CallbackMethod> sites) {
    return addMembers(sites, false, "");
  }

  /** Adds overloads that work, and that a compiler can see. */
  public Rewriter addVisibleOverloads(ToIntFunction<CallbackMethod> sites) {
    return addMembers(sites, true, "");
  }

  /**
   * Adds placeholders for the overloads, for a compiler to see.
   *
   * @param flag the JVM flag that a placeholder tells its caller to add
   */
  public Rewriter addPlaceholders(String flag) {
    return addMembers(null, true, flag);
  }

  private Rewriter addMembers(
      @Nullable ToIntFunction<CallbackMethod> sites, boolean visible, String flag) {
    OverloadBuilder members = new OverloadBuilder(plan);
    Set<String> woven =
        OverloadMark.isWoven(original) ? OverloadMark.methodsIn(original) : Set.of();
    for (CallbackMethod method : plan.methods()) {
      Overload overload = method.overload();
      if (overload == null || woven.contains(overload.name() + overload.descriptor())) {
        continue;
      }
      overloads.put(overload.name() + overload.descriptor(), formalsOf(method.method()));
      if (sites == null) {
        members.addPlaceholder(method, overload, flag);
      } else {
        members.addOverload(
            method,
            overload,
            visible,
            OverloadAdvice.of(method, overload, sites.applyAsInt(method), types));
      }
    }
    for (CallbackMethod method :
        sites == null ? List.<CallbackMethod>of() : plan.inheritedBodies()) {
      String key = method.method().getName() + method.method().getDescriptor();
      if (woven.contains(key)) {
        continue;
      }
      overloads.put(key, "");
      members.addOverride(
          method.method(),
          GuardAdvice.of(method, Objects.requireNonNull(sites).applyAsInt(method)));
    }
    if (needsSerialVersion() && !SerialVersion.isDeclared(type)) {
      members.addSerialVersion(SerialVersion.defaultOf(plan.file()));
    }
    donor = members.build();
    return this;
  }

  private static String formalsOf(MethodDescription method) {
    String signature = Generics.variablesOf(method).isEmpty() ? null : method.getGenericSignature();
    return signature == null ? "" : signature.substring(0, signature.indexOf('('));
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
    if (advice.isEmpty() && donor == null) {
      return null;
    }
    if (version < Opcodes.V1_5) {
      throw new IllegalArgumentException("its class file is older than Java 5");
    }
    // A default method needs version 52, and that needs frames, which an old initialiser lacks.
    boolean raises = donor != null && type.isInterface() && version < Opcodes.V1_8;
    ClassReader reader = new ClassReader(original);
    ClassWriter writer =
        raises
            ? new AsmClassWriter.FrameComputingClassWriter(ClassWriter.COMPUTE_FRAMES, types)
            : new ClassWriter(reader, 0);
    ClassVisitor target =
        donor == null ? writer : new MemberAdder(writer, donor, overloads, raises);
    reader.accept(
        new AdviceInliner(target, type, types, advice), raises ? ClassReader.SKIP_FRAMES : 0);
    try {
      byte[] result = writer.toByteArray();
      return intercepted.isEmpty()
          ? result
          : Objects.requireNonNullElse(CallInterceptor.intercept(result, intercepted), result);
    } catch (MethodTooLargeException e) {
      throw new IllegalStateException(
          "its method " + e.getMethodName() + " would be too large for the JVM", e);
    }
  }
}
