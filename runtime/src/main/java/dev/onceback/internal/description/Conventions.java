package dev.onceback.internal.description;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a rule says of its library's failures and resources.
 *
 * @param failCode the status that stands for a failure of Onceback's making, such as a timeout
 * @param failValue what the library would pass with such a failure
 * @param exception what makes an exception out of a status
 * @param partial whether a call's result stands even if its status is bad, by the call's arguments
 * @param closeGetters the getters from a result to the things to close, if not the result itself
 * @param closeMethods the methods that close types which are not {@code AutoCloseable}
 */
public record Conventions(
    @Nullable String failCode,
    @Nullable Expression failValue,
    @Nullable Member exception,
    @Nullable Expression partial,
    List<String> closeGetters,
    List<Member> closeMethods) {

  public static final Conventions NONE =
      new Conventions(null, null, null, null, List.of(), List.of());

  /** Whether a result that is not {@code AutoCloseable} may have something to close. */
  public boolean describesClosing() {
    return !closeGetters.isEmpty() || !closeMethods.isEmpty();
  }

  /** Whether two rules close the same things, as those of one library do. */
  public boolean closesAs(Conventions other) {
    return closeGetters.equals(other.closeGetters)
        && closeMethods.toString().equals(other.closeMethods.toString());
  }

  /** Whether a failure of Onceback's making needs the method's argument at this position. */
  public boolean failsWith(int position) {
    return failValue != null && failValue.reads(position);
  }
}
