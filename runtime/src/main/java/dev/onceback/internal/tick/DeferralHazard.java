package dev.onceback.internal.tick;

import dev.onceback.internal.system.ShutdownHook;
import dev.onceback.internal.system.StackHeadroom;
import org.jspecify.annotations.Nullable;

/** Why a callback has to run in place, on the thread that would defer it. */
public enum DeferralHazard {
  /**
   * No other thread can touch the class until its initialiser ends, which may await the callback.
   */
  CLASS_INITIALISER("A class was being initialised"),

  /** The JVM halts when its last hook ends, and a hook may hold a lock that the callback needs. */
  EXIT("The JVM was exiting"),

  SMALL_STACK("The thread had too little stack to defer it");

  /**
   * Reading the stack takes microseconds, so once a class of callback has used up its first looks,
   * that is done only this often in each of the watchdog's rounds. A callback that is written in an
   * initialiser has a class of its own, and so is always looked into.
   */
  private static final int LOOKS_PER_ROUND = 32;

  private static final int FIRST_LOOKS = 4096;

  /** Each is {round, looks in that round, first looks used}. Races only add or lose a look. */
  private static final ClassValue<int[]> LOOKS =
      new ClassValue<>() {
        @Override
        protected int[] computeValue(Class<?> type) {
          return new int[3];
        }
      };

  /** The JVM's default. */
  private static final int LONGEST_TRACE = 1024;

  private final String circumstance;

  DeferralHazard(String circumstance) {
    this.circumstance = circumstance;
  }

  /** The start of a sentence. */
  public String circumstance() {
    return circumstance;
  }

  /** What stands in the way of deferring a callback of this class now; null if nothing does. */
  public static @Nullable DeferralHazard find(Class<?> callbackClass) {
    try {
      Ticks.prepare();
    } catch (StackOverflowError tooDeep) {
      StackHeadroom.requireALittle(); // With less than that, the callback could not run either.
      return SMALL_STACK;
    }
    try {
      int[] looks = LOOKS.get(callbackClass);
      int round = Watchdog.INSTANCE.rounds;
      if (looks[0] == round && looks[1] >= LOOKS_PER_ROUND && !ShutdownHook.hasBegun()) {
        return null;
      }
      DeferralHazard hazard = look();
      if (hazard == null && looks[2] < FIRST_LOOKS) {
        looks[2]++;
      } else if (hazard == null) {
        looks[1] = looks[0] == round ? looks[1] + 1 : 1;
        looks[0] = round;
      }
      return hazard;
    } catch (StackOverflowError tooDeepToLook) {
      return null; // Deferring is then what saves the callback.
    }
  }

  private static @Nullable DeferralHazard look() {
    // A callback must not overtake this thread's earlier ones, and those are waited for anyway.
    if (ShutdownHook.isExiting() && ThreadScheduler.current().queue.isIdle()) {
      return EXIT;
    }
    if (!isInInitialiser()) {
      return null;
    }
    Ticks.catchUp();
    return CLASS_INITIALISER;
  }

  /** A throwable's trace is the quicker, but the JVM may cut it short, or leave it out. */
  private static boolean isInInitialiser() {
    StackTraceElement[] trace = new Throwable().getStackTrace();
    for (StackTraceElement frame : trace) {
      if (frame.getMethodName().equals("<clinit>")) {
        return true;
      }
    }
    if (trace.length > 0 && trace.length < LONGEST_TRACE) {
      return false;
    }
    StackHeadroom.require();
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }
}
