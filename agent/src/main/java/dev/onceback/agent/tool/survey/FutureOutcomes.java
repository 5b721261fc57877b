package dev.onceback.agent.tool.survey;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.ValueSelection;
import dev.onceback.internal.shape.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says in words how an overload's future succeeds, and how it fails. */
public record FutureOutcomes(Shape shape) {
  private static final String KEYS =
      "Say how its callback hears of a failure with 'failure', 'error', 'status' and 'ok', or 'required'";

  private static final String BAD_NUMBER = "is negative, or is not 0 beside a null value";

  /** False if no failure of the operation is known to reach the future. */
  public boolean canFail() {
    return shape.hearsOfFailure();
  }

  /** Like {@code onSuccess, with argument 0}. */
  public String success() {
    Channel success = shape.channels().get(0);
    List<Operand> values = success.values();
    String source = "";
    for (Channel channel : shape.channels()) {
      if (channel.role() == Role.ITEM) {
        values = channel.values();
        source = " of " + channel.name();
      }
    }
    if (values.isEmpty()) {
      return success.name() + ", with null";
    }
    boolean all = shape.values().container() != ValueSelection.Container.NONE;
    String held =
        values.stream()
            .limit(shape.values().count())
            .map(Operand::toString)
            .collect(Collectors.joining(", "));
    return success.name() + ", with " + (all ? "arguments " : "argument ") + held + source;
  }

  /** Like {@code onFailure}, or {@code done, if argument 1 is not null}. */
  public String failure() {
    if (!canFail()) {
      List<String> exceptions =
          shape.channels().stream().flatMap(FutureOutcomes::probes).distinct().toList();
      return "this future cannot fail"
          + (exceptions.isEmpty() ? "" : ", unless " + String.join(", or ", exceptions))
          + ". "
          + KEYS;
    }
    List<String> ways = new ArrayList<>();
    for (Channel channel : shape.channels()) {
      if (channel.role() == Role.FAILURE || channel.role() == Role.CANCELLED) {
        ways.add(channel.name());
      } else if (channel.signs().areKnown()) {
        ways.add(channel.name() + ", if " + String.join(" or ", conditions(channel)));
      }
    }
    return String.join("; ", ways);
  }

  private static Stream<String> probes(Channel channel) {
    return channel.signs().probed().stream()
        .map(position ->
            isNumber(channel, position)
                ? "argument " + position + " " + BAD_NUMBER
                : "its value's actual class reports a failure");
  }

  private static boolean isNumber(Channel channel, int position) {
    return channel.parameters().get(position).equals("I");
  }

  private static List<String> conditions(Channel channel) {
    FailureSigns signs = channel.signs();
    List<String> conditions = new ArrayList<>();
    boolean decided =
        signs.verdict() != null
            && signs.error() != null
            && signs.verdict().position() == signs.error().position();
    add(decided ? null : signs.error(), "is not null", conditions);
    for (int position : signs.probed()) {
      add(
          new Operand(position),
          isNumber(channel, position) ? BAD_NUMBER : "is not null",
          conditions);
    }
    add(signs.throwing(), "throws", conditions);
    add(signs.verdict(), "is " + !signs.successIs(), conditions);
    boolean negative = signs.ok().equals(List.of(FailureSigns.NOT_NEGATIVE));
    add(
        signs.status(),
        negative ? "is negative" : "is not " + String.join(" or ", signs.ok()),
        conditions);
    add(signs.required(), "is null", conditions);
    return conditions;
  }

  private static void add(@Nullable Operand operand, String predicate, List<String> conditions) {
    if (operand != null) {
      conditions.add("argument " + operand + " " + predicate);
    }
  }

  /** Warns of each of a plan's overloads whose future cannot fail. */
  public static void warnOfThoseThatCannotFail(Plan plan, Diagnostics remarks) {
    for (CallbackMethod method : plan.methods()) {
      FutureOutcomes outcomes = new FutureOutcomes(method.shape());
      if (method.overload() != null && !outcomes.canFail()) {
        remarks.warn("The overload of " + method.id() + ": " + outcomes.failure() + ".");
      }
    }
  }
}
