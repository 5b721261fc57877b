package dev.onceback.internal.tick;

import static dev.onceback.internal.Race.expect;

import dev.onceback.internal.EventLog;
import dev.onceback.internal.Race;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Queues and workers under Lincheck. Whoever would dispatch a worker runs it instead. A tick writes
 * its small letter in the log as it starts, and its capital as it ends.
 */
@Tag("lincheck")
public class TickQueueRaceTest {
  @Test
  void ticksRunOnceInOrderAndNeverOverlapEvenWithASpareWorker() {
    Race.check(Adding.class, "caller", "otherCaller", "spare");
  }

  @Test
  void aHandOverLosesNoTickAndRepeatsNone() {
    Race.check(HandingOver.class, "worker", "watchdog");
  }

  @Test
  void aCancelledWorkerNeverRunsUnregistered() {
    Race.check(Cancelling.class, "worker", "watchdog");
  }

  public abstract static class Scenario {
    final EventLog log = new EventLog();
    final TickQueue queue = TickQueue.ofCurrentThread();

    class LetterTick extends Tick {
      private final char name;

      LetterTick(char name) {
        this.name = name;
      }

      @Override
      protected void fire() {
        log.add(name);
        log.add(Character.toUpperCase(name));
      }
    }

    static void add(TickQueue queue, Tick tick) {
      if (queue.push(tick)) {
        work(queue);
      }
    }

    static void work(TickQueue queue) {
      new QueueWorker(queue).work(new ThreadScheduler(), null);
    }
  }

  public static class Adding extends Scenario {
    public void caller() {
      add(queue, new LetterTick('a'));
      add(queue, new LetterTick('b'));
    }

    public void otherCaller() {
      add(queue, new LetterTick('c'));
    }

    public void spare() {
      work(queue);
    }

    @Validate
    public void verify() {
      expect(log.only("aAbBcC"), "aAbBcC", "aAcCbB", "cCaAbB");
      expect(queue.isIdle(), true);
    }
  }

  /** The first of three ticks defers two more, and the watchdog may strike at any point. */
  public static class HandingOver extends Scenario {
    private final ThreadScheduler scheduler = new ThreadScheduler();
    private final QueueWorker worker = new QueueWorker(queue);

    public HandingOver() {
      queue.push(
          new Tick() {
            @Override
            protected void fire() {
              add(scheduler.queue, new LetterTick('x'));
              add(scheduler.queue, new LetterTick('y'));
            }
          });
      queue.push(new LetterTick('b'));
      queue.push(new LetterTick('c'));
    }

    public void worker() {
      worker.work(scheduler, null);
    }

    public void watchdog() {
      TickQueue nested = worker.giveUpQueues();
      if (nested != null) {
        if (nested.release()) {
          work(nested);
        }
        work(queue);
      }
    }

    @Validate
    public void verify() {
      expect(log.only("b") + log.only("c") + log.only("x") + log.only("y"), "bcxy");
      expect(queue.isIdle(), true);
      if (!worker.wasHandedOver()) {
        expect(log.only("bBcCxXyY"), "bBcCxXyY");
      } else if (worker.finishedTicks() == 0) { // Only the tick that was left behind may overlap.
        expect(log.only("bBcC") + log.only("xXyY"), "bBcCxXyY");
      }
    }
  }

  public static class Cancelling extends Scenario {
    private final QueueWorker worker = new QueueWorker(queue);

    public Cancelling() {
      queue.push(new LetterTick('a'));
    }

    public void worker() {
      worker.work(new ThreadScheduler(), null);
    }

    public void watchdog() {
      if (worker.cancel()) {
        log.add('|');
      }
      work(queue);
    }

    @Validate
    public void verify() {
      expect(log.only("aA"), "aA");
      if (worker.finishedTicks() > 0) {
        expect(log.only("aA|"), "aA", "aA|");
      }
    }
  }
}
