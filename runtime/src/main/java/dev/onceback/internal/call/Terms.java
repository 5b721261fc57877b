package dev.onceback.internal.call;

/**
 * What one kind of call allows, beside its site's {@link Policy}.
 *
 * @param mayDefer whether a synchronous completion can be made to wait
 * @param expectsAsynchrony false if completing before the method returns is as good as after
 * @param seesEveryCompletion false if the call can rightly end unseen, so that silence proves
 *     nothing
 * @param internal whether the callback is the library's own. The library may then report such a
 *     callback's exception to it by design.
 */
public record Terms(
    boolean mayDefer,
    boolean expectsAsynchrony,
    Repeats repeats,
    boolean seesEveryCompletion,
    boolean internal) {

  /** What becomes of a repeated completion. */
  public enum Repeats {
    /** It is dropped, except in report mode. */
    BY_MODE,
    /** It is only recorded, since it may be another call's. */
    DELIVERED,
    /** There is nothing to deliver it to. */
    DROPPED
  }

  public static final Terms USUAL = new Terms(true, true, Repeats.BY_MODE, true, false);
  static final Terms OF_FUTURE = new Terms(false, true, Repeats.DROPPED, true, false);

  public Terms endingUnseen() {
    return new Terms(mayDefer, expectsAsynchrony, repeats, false, internal);
  }

  public Terms with(Repeats other) {
    return new Terms(mayDefer, expectsAsynchrony, other, seesEveryCompletion, internal);
  }
}
