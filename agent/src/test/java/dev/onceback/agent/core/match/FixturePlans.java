package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Configuration;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.commons.ClassRemapper;
import net.bytebuddy.jar.asm.commons.Remapper;

/**
 * Plans this package's fixtures. Nothing in the agent's own packages is ever matched or read, so
 * they are planned under another's name.
 */
final class FixturePlans {
  private static final String HERE = "dev/onceback/agent/core/match/";

  private FixturePlans() {}

  static Plan plan(Class<?> type, Map<String, String> options) {
    return plan(classFile(type), options);
  }

  static byte[] classFile(Class<?> type) {
    return find(type.getName().replace('.', '/').replace(HERE, "acme/"));
  }

  static Plan plan(byte[] classFile, Map<String, String> options) {
    return new Planner(Configuration.of(options, "the test").rules(), FixturePlans::find)
        .plan(classFile);
  }

  static byte[] find(String name) {
    try (InputStream in =
        ClassLoader.getSystemResourceAsStream(name.replace("acme/", HERE) + ".class")) {
      return in == null
          ? null
          : name.startsWith("acme/") ? moved(in.readAllBytes()) : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] moved(byte[] classFile) {
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(classFile)
        .accept(
            new ClassRemapper(
                writer,
                new Remapper(Opcodes.ASM9) {
                  @Override
                  public String map(String name) {
                    return name.replace(HERE, "acme/");
                  }
                }),
            0);
    return writer.toByteArray();
  }
}
