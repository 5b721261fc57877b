package neighbour;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import acme.Checkup;
import acme.Desk;
import acme.Probe;
import acme.Store;
import java.io.InputStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import support.Await;

/** An agent that swaps the code of loaded classes, and the program that it does so in. */
public final class Debugger {
  private static Instrumentation jvm;

  private Debugger() {}

  public static void premain(String options, Instrumentation instrumentation) {
    jvm = instrumentation;
  }

  public static void main(String[] arguments) throws Exception {
    tell("loaded");
    jvm.redefineClasses(new ClassDefinition(Store.class, edit(onDisk(Store.class), 1, 2)));
    tell("swapped");
    byte[] running = inMemory(Store.class);
    tell("retransformed");
    jvm.redefineClasses(new ClassDefinition(Store.class, edit(running, 2, 3)));
    tell("patched");
    jvm.redefineClasses(new ClassDefinition(Store.class, onDisk(Store.class)));
    tell("restored");

    Desk desk = new Desk();
    CompletableFuture<?> pending = Probe.call(desk, "hold");
    jvm.redefineClasses(new ClassDefinition(Desk.class, onDisk(Desk.class)));
    desk.completeAll(null, "completed");
    System.out.println("pending call: " + Await.value(pending));
  }

  private static void tell(String step) {
    System.out.println(step + ": " + new Store().edition() + " " + new Checkup().get());
  }

  private static byte[] onDisk(Class<?> type) throws Exception {
    try (InputStream in = type.getResourceAsStream(type.getSimpleName() + ".class")) {
      return in.readAllBytes();
    }
  }

  /** The class file that the JVM rebuilds for a profiler, which lacks what the JVM did not keep. */
  private static byte[] inMemory(Class<?> type) throws Exception {
    AtomicReference<byte[]> seen = new AtomicReference<>();
    ClassFileTransformer reader =
        new ClassFileTransformer() {
          @Override
          public byte[] transform(
              ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] file) {
            if (type.equals(old)) {
              seen.set(file);
            }
            return null;
          }
        };
    jvm.addTransformer(reader, true);
    jvm.retransformClasses(type);
    jvm.removeTransformer(reader);
    return seen.get();
  }

  private static byte[] edit(byte[] file, int from, int to) {
    return new String(file, ISO_8859_1)
        .replace("edition " + from, "edition " + to)
        .getBytes(ISO_8859_1);
  }
}
