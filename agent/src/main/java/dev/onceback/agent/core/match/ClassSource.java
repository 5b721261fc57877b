package dev.onceback.agent.core.match;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where class files come from: a class loader's resources, or the jars given to a command. */
public interface ClassSource extends Function<String, byte @Nullable []> {
  @Override
  default byte @Nullable [] apply(String name) {
    return find(name);
  }

  /** The class file with this internal name, or null if there is none or it cannot be read. */
  byte @Nullable [] find(String name);
}
