package app;

import io.netty.channel.DefaultEventLoopGroup;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

public final class OnNetty {
  public static void main(String[] args) {
    ThreadFactory plain = Thread::new;
    probe("nio", new NioEventLoopGroup(2), 0);
    probe("plain threads", new NioEventLoopGroup(2, plain), 0);
    probe("local", new DefaultEventLoopGroup(2), 0);
    probe("deep stack", new NioEventLoopGroup(2), 1500);
  }

  private static void probe(String label, EventLoopGroup group, int depth) {
    try {
      Executor loop = group.next();
      Probe.run(label, task -> loop.execute(() -> descend(depth, task)), Thread::currentThread);
    } finally {
      group.shutdownGracefully(0, 0, TimeUnit.SECONDS);
    }
  }

  private static void descend(int depth, Runnable task) {
    if (depth == 0) {
      task.run();
    } else {
      descend(depth - 1, task);
    }
  }
}
