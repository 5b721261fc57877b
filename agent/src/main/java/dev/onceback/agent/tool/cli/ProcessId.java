package dev.onceback.agent.tool.cli;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a process id. A signal sent to zero or less would go to a whole group of processes. */
final class ProcessId implements ITypeConverter<Long> {
  static final String HELP = "The JVM's process id, as jps shows it.";

  @Override
  public Long convert(String given) {
    if (!given.strip().matches("[1-9][0-9]{0,17}")) {
      throw new TypeConversionException("'" + given + "' is not a process id.");
    }
    return Long.valueOf(given.strip());
  }
}
