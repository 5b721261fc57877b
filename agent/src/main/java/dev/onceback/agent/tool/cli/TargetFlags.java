package dev.onceback.agent.tool.cli;

import dev.onceback.agent.tool.attach.AttachClient;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The arguments that the commands for a running JVM share. */
final class TargetFlags {
  @Parameters(
      index = "0",
      paramLabel = "PID",
      converter = ProcessId.class,
      description = "The JVM's process id, as jps shows it.")
  long pid;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      defaultValue = "30",
      converter = Seconds.class,
      description = "Give up if the JVM has not answered by then (default: ${DEFAULT-VALUE}).")
  int waitSeconds;

  AttachClient client() {
    return new AttachClient(pid, waitSeconds);
  }

  /** A signal sent to zero or less would go to a whole group of processes. */
  static final class ProcessId implements ITypeConverter<Long> {
    @Override
    public Long convert(String given) {
      if (!given.strip().matches("[1-9][0-9]{0,17}")) {
        throw new TypeConversionException("'" + given + "' is not a process id.");
      }
      return Long.valueOf(given.strip());
    }
  }

  static final class Seconds implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String given) {
      if (!given.strip().matches("[1-9][0-9]{0,8}")) {
        throw new TypeConversionException("'" + given + "' is not a number of seconds, from 1 up.");
      }
      return Integer.valueOf(given.strip());
    }
  }
}
