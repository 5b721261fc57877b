package dev.onceback.internal.description;

import dev.onceback.internal.shape.ValueSigns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the arguments of one of a callback's methods show that the call has failed. Each sign may be
 * absent, and any one of them is enough.
 *
 * @param error an exception or an error object, which is null or empty on success
 * @param takesException whether that is an argument which is declared as an exception
 * @param throwing a getter that throws the failure, as a future's {@code get} does
 * @param verdict a boolean that tells success from failure. If it says success, an error that is
 *     read from the same argument is ignored.
 * @param successIs what that boolean is on success
 * @param status a code, which must be null or one of {@code ok}
 * @param required something that is null only if the call has failed
 * @param probed the positions of values whose declared types say nothing, so that their actual
 *     classes are asked. An {@code int} among them may be a status: the call has failed if it is
 *     negative, or is not 0 and comes with a null value. An exception that is no value is the
 *     failure.
 */
public record FailureSigns(
    @Nullable Operand error,
    boolean takesException,
    @Nullable Operand throwing,
    @Nullable Operand verdict,
    boolean successIs,
    @Nullable Operand status,
    List<String> ok,
    @Nullable Operand required,
    List<Integer> probed) {

  /** Stands in {@code ok} for every number from zero up. */
  public static final String NOT_NEGATIVE = ">=0";

  public static final FailureSigns NONE =
      new FailureSigns(null, false, null, null, true, null, List.of(), null, List.of());

  /** The signs that one argument's getters give. */
  public static FailureSigns of(Operand argument, ValueSigns signs) {
    return new FailureSigns(
        signs.error() == null ? null : argument.then(signs.error()),
        false,
        null,
        signs.verdict() == null ? null : argument.then(signs.verdict()),
        signs.successIs(),
        signs.status() == null ? null : argument.then(signs.status()),
        signs.ok(),
        null,
        List.of());
  }

  /** Whether a failure is sure to be seen, whatever the values' actual classes. */
  public boolean areKnown() {
    return error != null
        || throwing != null
        || verdict != null
        || status != null
        || required != null;
  }

  /** The operands that are looked at, other than {@link #required}. */
  public List<Operand> operands() {
    List<Operand> operands = new ArrayList<>();
    for (Operand operand : Arrays.asList(error, throwing, verdict, status)) {
      if (operand != null) {
        operands.add(operand);
      }
    }
    return operands;
  }

  public FailureSigns withError(Operand where, boolean isException) {
    return new FailureSigns(
        where, isException, throwing, verdict, successIs, status, ok, required, probed);
  }

  public FailureSigns withThrowing(Operand getter) {
    return new FailureSigns(
        error, takesException, getter, verdict, successIs, status, ok, required, probed);
  }

  public FailureSigns withStatus(Operand where, List<String> codes) {
    return new FailureSigns(
        error, takesException, throwing, verdict, successIs, where, codes, required, probed);
  }

  public FailureSigns withRequired(Operand what) {
    return new FailureSigns(
        error, takesException, throwing, verdict, successIs, status, ok, what, probed);
  }

  public FailureSigns probing(List<Integer> positions) {
    return new FailureSigns(
        error, takesException, throwing, verdict, successIs, status, ok, required, positions);
  }
}
