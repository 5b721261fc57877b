package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.flow.ClassCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.VisibilityBridgeStrategy;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.commons.ClassRemapper;
import net.bytebuddy.jar.asm.commons.Remapper;
import net.bytebuddy.jar.asm.commons.SimpleRemapper;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.AsmClassReader;
import net.bytebuddy.utility.AsmClassWriter;

/** The agent's own classes, as the source of code that runs elsewhere. */
public final class Templates {
  /** Named by a string, since it is never loaded under this name. */
  public static final String BRIDGE = "dev.onceback.agent.core.rewrite.Bridge";

  /** Kotlin's and Scala's names fail validation, and nothing here overrides by signature. */
  static final ByteBuddy BYTE_BUDDY =
      new ByteBuddy(ClassFileVersion.JAVA_V17)
          .with(TypeValidation.DISABLED)
          .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
          .with(VisibilityBridgeStrategy.Default.NEVER)
          .with(Implementation.Context.Disabled.Factory.INSTANCE)
          .with(AsmClassReader.Factory.Default.ASM_ONLY)
          .with(AsmClassWriter.Factory.Default.ASM_ONLY);

  /** Gives Byte Buddy the advice classes and their annotations, each {@link #link}ed once. */
  static final ClassFileLocator LINKED =
      new ClassFileLocator() {
        private final Map<String, Resolution> known = new ConcurrentHashMap<>();

        @Override
        public Resolution locate(String name) {
          Resolution linked = known.get(name);
          if (linked == null) {
            linked = new Resolution.Explicit(link(name));
            known.put(name, linked);
          }
          return linked;
        }

        @Override
        public void close() {}
      };

  /** Reflection would make a proxy class for each kind of annotation, which takes longer. */
  private static final TypePool POOL =
      new TypePool.Default.WithLazyResolution(
          new TypePool.CacheProvider.Simple(),
          LINKED,
          TypePool.Default.ReaderMode.FAST,
          TypePool.ClassLoading.ofBootLoader());

  private Templates() {}

  static TypeDescription describe(Class<?> advice) {
    return POOL.describe(advice.getName()).resolve();
  }

  /**
   * The file of one of the agent's classes, with {@link Bridge} renamed to what it is defined as.
   */
  public static byte[] link(String className) {
    String resource = className.replace('.', '/') + ".class";
    try (InputStream in = Templates.class.getModule().getResourceAsStream(resource)) {
      ClassWriter writer = new ClassWriter(0);
      Remapper names = new SimpleRemapper(Opcodes.ASM9, BRIDGE.replace('.', '/'), ClassCode.BRIDGE);
      new ClassReader(in).accept(new ClassRemapper(writer, names), 0);
      return writer.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
