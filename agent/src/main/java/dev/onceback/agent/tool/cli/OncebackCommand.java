package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.config.ConfigException;
import dev.onceback.agent.tool.archive.ArchiveException;
import dev.onceback.agent.tool.attach.AttachException;
import dev.onceback.agent.tool.embed.EmbedException;
import dev.onceback.internal.system.Log;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * {@code java -jar onceback-agent.jar}. A command is a {@code Callable<Integer>} among the
 * subcommands below or, if it only passes its arguments on, a method. It prints to {@code
 * spec.commandLine().getOut()}, and throws {@link CommandException} for a failure that the user can
 * mend.
 */
@Command(
    name = "onceback",
    description = "Callbacks that run at most once and never synchronously.",
    subcommands = {
      CheckCommand.class,
      ScanCommand.class,
      StubsCommand.class,
      AddChecksCommand.class,
      EmbedCommand.class,
      WeaveCommand.class,
      ReportCommand.class
    },
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = OncebackCommand.ManifestVersion.class,
    sortOptions = false,
    usageHelpWidth = 100,
    footerHeading = "%nExamples:%n",
    footer = {
      "  java -jar onceback-agent.jar check app.jar",
      "  java -jar onceback-agent.jar scan store.jar",
      "  java -jar onceback-agent.jar stubs store.jar --include 'com.acme.*' -o stubs.jar",
      "  java -javaagent:onceback-agent.jar=include=com.acme.*,report=run.json -jar app.jar",
      "  java -jar onceback-agent.jar embed app.jar 'include=com.acme.*' -o guarded.jar",
      "  java -jar onceback-agent.jar report run.json --html run.html",
      "  java -jar onceback-agent.jar attach 4242 'include=com.acme.*,mode=report'",
      "  java -jar onceback-agent.jar COMMAND --help"
    })
public final class OncebackCommand implements Callable<Integer> {
  /** The exit status of a fault in Onceback itself: EX_SOFTWARE in sysexits.h. */
  private static final int INTERNAL_ERROR = 70;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  private final PrintWriter terminal;

  private OncebackCommand(PrintWriter terminal) {
    this.terminal = terminal;
  }

  /** Runs a command on the standard streams, and returns its exit status. */
  public static int runOnConsole(String[] args) {
    Charset charset = outputCharset();
    PrintWriter out = new PrintWriter(System.out, true, charset);
    PrintWriter err = new PrintWriter(System.err, true, charset);
    return new OncebackCommand(Terminal.hasStandardError() ? err : nowhere())
        .execute(out, err, args);
  }

  /** Runs a command that shows no progress, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return new OncebackCommand(nowhere()).execute(out, err, args);
  }

  private static PrintWriter nowhere() {
    return new PrintWriter(Writer.nullWriter());
  }

  private int execute(PrintWriter out, PrintWriter err, String[] args) {
    try {
      return new CommandLine(this)
          .setOut(out)
          .setErr(err)
          .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF))
          .setExpandAtFiles(false)
          .setParameterExceptionHandler(OncebackCommand::onBadUsage)
          .setExecutionExceptionHandler(OncebackCommand::onFailure)
          .execute(args);
    } catch (OutOfMemoryError e) {
      printError(err, "Out of memory. Give java more with -Xmx, or give the command less to read.");
      return ExitCode.USAGE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Shows nothing unless standard error is a terminal. */
  ProgressLine progress() {
    return new ProgressLine(terminal, System::nanoTime);
  }

  /** No command was given. */
  @Override
  public Integer call() {
    spec.commandLine().usage(spec.commandLine().getErr());
    return ExitCode.USAGE;
  }

  @Command(
      name = "attach",
      header = "Guard callbacks in a JVM that is already running.",
      description =
          "%nClasses that are already loaded are guarded, but cannot gain overloads. Attaching again"
              + " replaces the earlier options.%n",
      footer = {
        "  java -jar onceback-agent.jar attach 4242 'include=com.acme.*,mode=report,report=run.json'",
        "  java -jar onceback-agent.jar attach 4242 config=onceback.properties"
      })
  void attach(
      @Mixin TargetFlags target,
      @Parameters(
              index = "1..*",
              arity = "1..*",
              paramLabel = "OPTIONS",
              description = "The agent's options. Relative paths start from the current folder.")
          List<String> options) {
    String anchored = AttachOptions.anchor(String.join(",", options), Path.of("").toAbsolutePath());
    spec.commandLine().getOut().println(Log.escape(target.client().attach(anchored)));
  }

  @Command(
      name = "detach",
      header = "Take out the guards that attach put in.",
      description = "%nAn agent that was given with -javaagent stays.%n",
      footer = "  java -jar onceback-agent.jar detach 4242")
  void detach(@Mixin TargetFlags target) {
    spec.commandLine().getOut().println(Log.escape(target.client().detach()));
  }

  @Command(
      name = "pending",
      header = "Show the callbacks that a running JVM is waiting for.",
      description =
          "%nFor each guarded method: how many calls are pending, for how long, and from where."
              + " The oldest comes first. That JVM must have the agent.%n",
      footer = "  java -jar onceback-agent.jar pending 4242")
  void pending(
      @Mixin TargetFlags target,
      @Option(names = "--json", description = "Print JSON, with whole stacks.") boolean json) {
    String reply = target.client().pending(json);
    for (String line : reply.split("\n", -1)) {
      spec.commandLine().getOut().println(line);
    }
  }

  private static int onBadUsage(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    printError(err, String.valueOf(e.getMessage()));
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  private static int onFailure(Exception e, CommandLine command, ParseResult parsed) {
    if (e instanceof CommandException
        || e instanceof ArchiveException
        || e instanceof AttachException
        || e instanceof EmbedException
        || e instanceof ConfigException) {
      printError(command.getErr(), String.valueOf(e.getMessage()));
      return ExitCode.USAGE;
    }
    e.printStackTrace(command.getErr());
    return INTERNAL_ERROR;
  }

  static void printError(PrintWriter err, String sentence) {
    err.println("onceback: " + Log.escape(sentence));
  }

  /** That of {@code System.out}, except that a container with no locale gets UTF-8, not ASCII. */
  private static Charset outputCharset() {
    String name = System.getProperty("stdout.encoding", System.getProperty("sun.stdout.encoding"));
    Charset charset =
        name != null && Charset.isSupported(name)
            ? Charset.forName(name)
            : Charset.defaultCharset();
    return charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset;
  }

  /** The answer to {@code --version}. */
  static final class ManifestVersion implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = OncebackCommand.class.getPackage().getImplementationVersion();
      return new String[] {"onceback " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
