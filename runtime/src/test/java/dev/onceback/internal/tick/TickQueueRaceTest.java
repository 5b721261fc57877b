package dev.onceback.internal.tick;

import static dev.onceback.internal.Race.expect;

import dev.onceback.internal.Diary;
import dev.onceback.internal.Race;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Lanes and shifts under Lincheck. Whoever would dispatch a shift works it instead. A tick writes
 * its small letter in the diary as it starts, and its capital as it ends.
 */
@Tag("lincheck")
public class TickQueueRaceTest {
  @Test
  void ticksRunOnceInOrderAndNeverOverlapEvenWithASpareShift() {
    Race.check(Adding.class, "caller", "otherCaller", "spare");
  }

  @Test
  void aHandOverLosesNoTickAndRepeatsNone() {
    Race.check(HandingOver.class, "worker", "watchdog");
  }

  @Test
  void aShiftThatIsWrittenOffNeverRunsUnlisted() {
    Race.check(WritingOff.class, "worker", "watchdog");
  }

  public abstract static class Scene {
    final Diary diary = new Diary();
    final TickQueue lane = TickQueue.ofCurrentThread();

    class Letter extends Tick {
      private final char name;

      Letter(char name) {
        this.name = name;
      }

      @Override
      protected void fire() {
        diary.add(name);
        diary.add(Character.toUpperCase(name));
      }
    }

    static void add(TickQueue lane, Tick tick) {
      if (lane.push(tick)) {
        work(lane);
      }
    }

    static void work(TickQueue lane) {
      new QueueWorker(lane).work(new ThreadScheduler(), null);
    }
  }

  public static class Adding extends Scene {
    public void caller() {
      add(lane, new Letter('a'));
      add(lane, new Letter('b'));
    }

    public void otherCaller() {
      add(lane, new Letter('c'));
    }

    public void spare() {
      work(lane);
    }

    @Validate
    public void verify() {
      expect(diary.only("aAbBcC"), "aAbBcC", "aAcCbB", "cCaAbB");
      expect(lane.isIdle(), true);
    }
  }

  /** The first of three ticks defers two more, and the watchdog may strike at any point. */
  public static class HandingOver extends Scene {
    private final ThreadScheduler home = new ThreadScheduler();
    private final QueueWorker shift = new QueueWorker(lane);

    public HandingOver() {
      lane.push(
          new Tick() {
            @Override
            protected void fire() {
              add(home.lane, new Letter('x'));
              add(home.lane, new Letter('y'));
            }
          });
      lane.push(new Letter('b'));
      lane.push(new Letter('c'));
    }

    public void worker() {
      shift.work(home, null);
    }

    public void watchdog() {
      TickQueue nested = shift.giveUpLanes();
      if (nested != null) {
        if (nested.release()) {
          work(nested);
        }
        work(lane);
      }
    }

    @Validate
    public void verify() {
      expect(diary.only("b") + diary.only("c") + diary.only("x") + diary.only("y"), "bcxy");
      expect(lane.isIdle(), true);
      if (!shift.wasHandedOver()) {
        expect(diary.only("bBcCxXyY"), "bBcCxXyY");
      } else if (shift.finishedTicks() == 0) { // Only the tick that was left behind may overlap.
        expect(diary.only("bBcC") + diary.only("xXyY"), "bBcCxXyY");
      }
    }
  }

  public static class WritingOff extends Scene {
    private final QueueWorker shift = new QueueWorker(lane);

    public WritingOff() {
      lane.push(new Letter('a'));
    }

    public void worker() {
      shift.work(new ThreadScheduler(), null);
    }

    public void watchdog() {
      if (shift.writeOff()) {
        diary.add('|');
      }
      work(lane);
    }

    @Validate
    public void verify() {
      expect(diary.only("aA"), "aA");
      if (shift.finishedTicks() > 0) {
        expect(diary.only("aA|"), "aA", "aA|");
      }
    }
  }
}
