package dev.onceback.internal.system;

import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Messages on their way to a stream or a logger. Whoever has something to say may hold any lock,
 * and a stream may block for ever, so only this queue's own daemon thread writes. That thread ends
 * when the queue is empty.
 */
final class LogQueue implements Runnable {
  /** A message, which the writer's thread prints by running it. */
  interface Message extends Runnable {
    int length();

    /** How long it should wait first, unless the queue is being flushed. */
    long delayMillis();
  }

  private static final IsolatedThreadFactory THREADS = new IsolatedThreadFactory("log", true);

  private final int mostCharacters;

  // This object's lock guards these. It is never held while writing.
  /** The message that is being written stays at the head until it is done. */
  private final ArrayDeque<Message> waiting = new ArrayDeque<>();

  private int characters;
  private long written;
  private long dropped;
  private boolean hasThread;
  private boolean hurried;

  LogQueue(int mostCharacters) {
    this.mostCharacters = mostCharacters;
  }

  /** Queues a message, or counts it as dropped if the queue is full. */
  synchronized void add(Message message) {
    if (!waiting.isEmpty() && characters + message.length() > mostCharacters) {
      dropped++;
    } else {
      waiting.add(message);
      characters += message.length();
    }
    startThread();
  }

  synchronized long dropped() {
    return dropped;
  }

  private void startThread() {
    try {
      if (!hasThread && !waiting.isEmpty()) {
        StackHeadroom.requireALittle();
        THREADS.newThread(this).start();
        hasThread = true;
      }
    } catch (StackOverflowError | OutOfMemoryError | SecurityException noThread) {
      // The next message tries again, and so does the flush at exit.
    }
  }

  /**
   * Waits until the messages so far have been written, and returns whether they were in time. No
   * message is delayed from now on. An interrupt is kept for the caller.
   */
  synchronized boolean flush(long timeoutNanos) {
    hurried = true;
    notifyAll();
    startThread();
    long wanted = written + waiting.size();
    long deadline = System.nanoTime() + timeoutNanos;
    boolean interrupted = false;
    while (written < wanted && deadline - System.nanoTime() > 0) {
      interrupted |= pauseUntil(deadline);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return written >= wanted;
  }

  @Override
  public void run() {
    for (Message message = next(); message != null; message = next()) {
      try {
        message.run();
      } catch (Throwable brokenStream) {
        // There is nowhere left to say so, and the next message may fare better.
      }
      finish();
    }
  }

  private synchronized @Nullable Message next() {
    Message head = waiting.peek();
    hasThread = head != null;
    long due = System.nanoTime() + (head == null ? 0 : head.delayMillis() * 1_000_000);
    while (!hurried && due - System.nanoTime() > 0) {
      pauseUntil(due);
    }
    return head;
  }

  private synchronized void finish() {
    characters -= waiting.remove().length();
    written++;
    notifyAll();
  }

  /** Returns whether it was interrupted. */
  private boolean pauseUntil(long deadline) {
    try {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      return false;
    } catch (InterruptedException e) {
      return true;
    }
  }
}
