package dev.onceback.agent.tool.cli;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/**
 * The argument that the commands for a running JVM share. A signal sent to zero or less would go to
 * a whole group of processes.
 */
final class ProcessId implements ITypeConverter<Long> {
  @Parameters(
      index = "0",
      paramLabel = "PID",
      converter = ProcessId.class,
      description = "The JVM's process id, as jps shows it.")
  long pid;

  @Override
  public Long convert(String given) {
    if (!given.strip().matches("[1-9][0-9]{0,17}")) {
      throw new TypeConversionException("'" + given + "' is not a process id.");
    }
    return Long.valueOf(given.strip());
  }
}
