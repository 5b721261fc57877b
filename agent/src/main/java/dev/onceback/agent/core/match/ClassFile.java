package dev.onceback.agent.core.match;

import dev.onceback.agent.core.flow.ClassCode;
import net.bytebuddy.description.type.TypeDescription;

/** A class that is to be planned: its declarations, and what its code does. */
public record ClassFile(
    TypeDescription type, ClassCode code, @SuppressWarnings("ArrayRecordComponent") byte[] bytes) {
  /** The binary name. */
  public String name() {
    return type.getName();
  }
}
