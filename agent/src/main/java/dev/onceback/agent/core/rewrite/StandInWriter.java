package dev.onceback.agent.core.rewrite;

import java.io.Serializable;
import java.lang.reflect.Method;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** Writes a {@link StandIn} and its companion. */
final class StandInWriter {
  private static final String O = Code.OBJECT_DESCRIPTOR;
  private static final String CONSTRUCTOR = "(" + O + O + ")V";

  private final StandIn standIn;
  private final String name;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  StandInWriter(StandIn standIn) {
    this.standIn = standIn;
    this.name = standIn.name();
  }

  byte[] write() {
    String[] interfaces = new String[standIn.interfaces().size()];
    boolean serializable = Serializable.class.isAssignableFrom(standIn.superclass());
    for (int i = 0; i < interfaces.length; i++) {
      interfaces[i] = Type.getInternalName(standIn.interfaces().get(i));
      serializable |= Serializable.class.isAssignableFrom(standIn.interfaces().get(i));
    }
    begin(name, standIn.signature(), Type.getInternalName(standIn.superclass()), interfaces);
    writeConstructor();
    for (int i = 0; i < standIn.relays().size(); i++) {
      StandIn.Relay relay = standIn.relays().get(i);
      serializable &= !relay.method().getName().equals("writeReplace");
      writeMethod(relay, i);
    }
    if (serializable && standIn.guard()) {
      Code code = Code.begin(writer, Opcodes.ACC_PRIVATE, "writeReplace", "()" + O);
      loadCallback(code);
      code.op(Opcodes.ARETURN);
      code.end();
    }
    return writer.toByteArray();
  }

  private void begin(
      String className, @Nullable String signature, String superName, String... interfaces) {
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC;
    writer.visit(Opcodes.V17, access, className, signature, superName, interfaces);
  }

  private void writeConstructor() {
    String superName = Type.getInternalName(standIn.superclass());
    Code code = Code.begin(writer, Opcodes.ACC_PUBLIC, "<init>", CONSTRUCTOR);
    // Fields first: a mirrored superclass's constructor may call a method that is overridden here.
    if (!standIn.fused()) {
      writeField(code, StandIn.CALL, 1);
    }
    if (standIn.guard()) {
      writeField(code, StandIn.CALLBACK, 2);
    }
    code.load(0);
    if (standIn.fused()) {
      code.load(1);
    }
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL,
        superName,
        "<init>",
        standIn.fused() ? "(" + O + ")V" : "()V",
        false);
    code.op(Opcodes.RETURN);
    code.end();
  }

  private void writeField(Code constructor, String field, int slot) {
    writer.visitField(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, field, O, null, null).visitEnd();
    constructor.load(0);
    constructor.load(slot);
    constructor.visitFieldInsn(Opcodes.PUTFIELD, name, field, O);
  }

  private void writeMethod(StandIn.Relay relay, int index) {
    Method method = relay.method();
    Type[] parameters = Type.getArgumentTypes(method);
    Type result = Type.getReturnType(method);
    Code code =
        Code.begin(writer, Opcodes.ACC_PUBLIC, method.getName(), Type.getMethodDescriptor(method));
    switch (relay.action()) {
      case FORWARD -> forward(code, relay);
      case PROGRESS -> progress(code, relay, index);
      case COMPLETE, COMPLETE_KEEPING -> {
        completeQuickly(code, relay);
        completeSlowly(code, relay, index);
      }
      case COMPLETE_SLOWLY -> completeSlowly(code, relay, index);
      case IGNORE -> code.pushDefault(result);
      case RESOLVE -> {
        loadCall(code);
        loadOrNull(code, parameters, relay.error());
        code.cast(Code.THROWABLE);
        loadOrNull(code, parameters, relay.value());
        code.call(Hook.RESOLVE);
        code.pushDefault(result);
      }
      case SETTLE -> {
        loadCall(code);
        code.push(relay.channel());
        code.loadArgumentArray(parameters);
        code.call(Hook.SETTLE);
        code.pushDefault(result);
      }
    }
    code.returnValue(result);
    code.end();
  }

  private void forward(Code code, StandIn.Relay relay) {
    loadCallback(code);
    if (relay.via() == Object.class && relay.method().getName().equals("equals")) {
      code.load(1);
      code.call(Hook.SAME);
      return;
    }
    castToCall(code, relay);
    Type[] parameters = Type.getArgumentTypes(relay.method());
    code.loadAll(parameters, 1);
    if (relay.method().getName().equals("compareTo")
        && parameters.length == 1
        && parameters[0].getSort() == Type.OBJECT) {
      code.call(Hook.UNWRAP);
      code.cast(parameters[0].getInternalName());
    }
    invoke(code, relay);
  }

  private void progress(Code code, StandIn.Relay relay, int index) {
    Label ordered = new Label();
    loadCall(code);
    code.call(Hook.MAY_FORWARD);
    code.visitJumpInsn(Opcodes.IFEQ, ordered);
    forward(code, relay);
    code.op(Opcodes.RETURN);
    code.visitLabel(ordered);
    code.entryFrame();
    loadCallAndCompanion(code, index);
    code.push(relay.channel());
    code.loadArgumentArray(Type.getArgumentTypes(relay.method()));
    code.call(Hook.PROGRESS);
  }

  /**
   * The path that nearly every call takes:
   *
   * <pre>
   * if (claim(call, value instanceof AutoCloseable ? value : null)) {
   *   try { callback.method(arguments); return; }
   *   catch (Throwable thrown) { callbackThrew(call, thrown); throw thrown; }
   * }
   * </pre>
   */
  private void completeQuickly(Code code, StandIn.Relay relay) {
    Label start = new Label();
    Label handler = new Label();
    Label lost = new Label();
    code.visitTryCatchBlock(start, handler, handler, null);
    Type[] parameters = Type.getArgumentTypes(relay.method());
    loadOrNull(code, parameters, relay.value());
    if (relay.value() >= 0 && relay.action() == StandIn.Action.COMPLETE) {
      Label keep = new Label();
      code.op(Opcodes.DUP);
      code.visitTypeInsn(Opcodes.INSTANCEOF, "java/lang/AutoCloseable");
      code.visitJumpInsn(Opcodes.IFNE, keep);
      code.op(Opcodes.POP, Opcodes.ACONST_NULL);
      code.visitLabel(keep);
      code.entryFrame(Code.OBJECT);
    }
    loadCall(code);
    code.op(Opcodes.SWAP);
    code.call(Hook.CLAIM);
    code.visitJumpInsn(Opcodes.IFEQ, lost);
    code.visitLabel(start);
    forward(code, relay);
    code.op(Opcodes.RETURN);
    code.visitLabel(handler);
    code.entryFrame(Code.THROWABLE);
    code.op(Opcodes.DUP);
    loadCall(code);
    code.op(Opcodes.SWAP);
    code.call(Hook.CALLBACK_THREW);
    code.op(Opcodes.ATHROW);
    code.visitLabel(lost);
    code.entryFrame();
  }

  private void completeSlowly(Code code, StandIn.Relay relay, int index) {
    Type result = Type.getReturnType(relay.method());
    loadCallAndCompanion(code, index);
    code.push(relay.channel());
    code.loadArgumentArray(Type.getArgumentTypes(relay.method()));
    code.call(Hook.COMPLETE);
    if (result.getSort() != Type.VOID && result.getSort() < Type.ARRAY) {
      Label known = new Label(); // A repeat has no value to return if the first has yet to.
      code.op(Opcodes.DUP);
      code.visitJumpInsn(Opcodes.IFNONNULL, known);
      code.op(Opcodes.POP);
      code.pushDefault(result);
      code.returnValue(result);
      code.visitLabel(known);
      code.entryFrame(Code.OBJECT);
    }
    code.unbox(result);
  }

  private void loadCallAndCompanion(Code code, int index) {
    loadCall(code);
    loadCallback(code);
    code.visitTypeInsn(Opcodes.NEW, standIn.companionName());
    code.op(Opcodes.DUP);
    code.push(index);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, standIn.companionName(), "<init>", "(I)V", false);
  }

  private static void loadOrNull(Code code, Type[] parameters, int position) {
    if (position < 0) {
      code.op(Opcodes.ACONST_NULL);
    } else {
      code.loadBoxed(parameters[position], Code.slotOf(parameters, position, 1));
    }
  }

  private void loadCall(Code code) {
    code.load(0);
    if (!standIn.fused()) {
      code.visitFieldInsn(Opcodes.GETFIELD, name, StandIn.CALL, O);
    }
  }

  private void loadCallback(Code code) {
    code.load(0);
    code.visitFieldInsn(Opcodes.GETFIELD, name, StandIn.CALLBACK, O);
  }

  /** The verifier takes any object for an interface, and the call itself checks. */
  private static void castToCall(Code code, StandIn.Relay relay) {
    if (!relay.via().isInterface()) {
      code.cast(Type.getInternalName(relay.via()));
    }
  }

  private static void invoke(Code code, StandIn.Relay relay) {
    boolean onInterface = relay.via().isInterface();
    code.visitMethodInsn(
        onInterface ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL,
        Type.getInternalName(relay.via()),
        relay.method().getName(),
        Type.getMethodDescriptor(relay.method()),
        onInterface);
  }

  byte[] writeCompanion() {
    String companion = standIn.companionName();
    begin(companion, null, Code.OBJECT, "java/util/function/BiFunction");
    writer.visitField(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, "index", "I", null, null).visitEnd();
    Code constructor = Code.begin(writer, Opcodes.ACC_PUBLIC, "<init>", "(I)V");
    constructor.load(0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, Code.OBJECT, "<init>", "()V", false);
    constructor.load(0);
    constructor.load(Type.INT_TYPE, 1);
    constructor.visitFieldInsn(Opcodes.PUTFIELD, companion, "index", "I");
    constructor.op(Opcodes.RETURN);
    constructor.end();

    // Making stand-ins is the hot use, so it is kept apart from the rest and small enough to
    // inline.
    String apply = "(" + O + O + ")" + O;
    Code code = Code.begin(writer, Opcodes.ACC_PUBLIC, "apply", apply);
    Label invoking = new Label();
    loadIndex(code);
    code.visitJumpInsn(Opcodes.IFGE, invoking);
    code.visitTypeInsn(Opcodes.NEW, name);
    code.op(Opcodes.DUP);
    code.load(1);
    code.load(2);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, name, "<init>", CONSTRUCTOR, false);
    code.op(Opcodes.ARETURN);
    code.visitLabel(invoking);
    code.entryFrame();
    code.load(0);
    code.load(1);
    code.load(2);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, companion, "invoke", apply, false);
    code.op(Opcodes.ARETURN);
    code.end();
    writeInvoke(Code.begin(writer, Opcodes.ACC_PRIVATE, "invoke", apply));
    return writer.toByteArray();
  }

  private void writeInvoke(Code code) {
    for (int index = 0; index < standIn.relays().size(); index++) {
      StandIn.Relay relay = standIn.relays().get(index);
      if (!standIn.guard() || relay.action() == StandIn.Action.FORWARD) {
        continue;
      }
      Label other = new Label();
      loadIndex(code);
      code.push(index);
      code.visitJumpInsn(Opcodes.IF_ICMPNE, other);
      code.load(1);
      castToCall(code, relay);
      Type[] parameters = Type.getArgumentTypes(relay.method());
      for (int i = 0; i < parameters.length; i++) {
        code.load(2);
        code.cast("[" + O);
        code.push(i);
        code.op(Opcodes.AALOAD);
        code.unbox(parameters[i]);
      }
      invoke(code, relay);
      code.box(Type.getReturnType(relay.method()));
      code.op(Opcodes.ARETURN);
      code.visitLabel(other);
      code.entryFrame();
    }
    code.op(Opcodes.ACONST_NULL, Opcodes.ARETURN);
    code.end();
  }

  private void loadIndex(Code code) {
    code.load(0);
    code.visitFieldInsn(Opcodes.GETFIELD, standIn.companionName(), "index", "I");
  }
}
