package app;

import java.awt.EventQueue;

public final class OnAwt {
  public static void main(String[] args) {
    Probe.run("awt", EventQueue::invokeLater, EventQueue::isDispatchThread);
    System.exit(0);
  }
}
