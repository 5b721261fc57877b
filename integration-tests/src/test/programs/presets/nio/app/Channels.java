package app;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.onceback.Callbacks;
import dev.onceback.Facade;
import dev.onceback.Futures;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousByteChannel;
import java.nio.channels.AsynchronousChannelGroup;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.AsynchronousServerSocketChannel;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.CompletionHandler;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import support.Await;

/** Plays the scenes named by its arguments. */
public final class Channels {
  private static final InetSocketAddress LOOPBACK =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private final AsynchronousChannelGroup group =
      AsynchronousChannelGroup.withFixedThreadPool(1, Channels::groupThread);
  private final AsynchronousServerSocketChannel server = listen();

  private Channels() throws IOException {}

  public static void main(String[] scenes) throws Throwable {
    Channels channels = new Channels();
    for (String scene : scenes) {
      switch (scene) {
        case "handlers" -> channels.handlers();
        case "library" -> channels.library();
        case "overloads" -> channels.overloads();
        case "timeouts" -> channels.timeouts();
        default -> throw new IllegalArgumentException(scene);
      }
    }
  }

  private void handlers() throws IOException {
    Heard<AsynchronousSocketChannel> accepted = new Heard<>();
    server.accept("accept", accepted);
    AsynchronousSocketChannel client = AsynchronousSocketChannel.open(group);
    Heard<Void> connected = new Heard<>();
    client.connect(server.getLocalAddress(), "connect", connected);
    System.out.println(Await.value(accepted.line));
    System.out.println(Await.value(connected.line));
    Heard<Integer> written = new Heard<>();
    client.write(ByteBuffer.allocate(40), "write", written);
    System.out.println(Await.value(written.line) + " " + written.value);

    ByteByByte reader = new ByteByByte(accepted.value);
    reader.next();
    System.out.println(Await.value(reader.done));

    Heard<Integer> closed = new Heard<>();
    client.read(ByteBuffer.allocate(1), "read", closed);
    client.close();
    System.out.println(Await.value(closed.line));

    try (AsynchronousFileChannel file = file()) {
      Heard<FileLock> locked = new Heard<>();
      file.lock("lock", locked);
      Await.value(locked.line);
      System.out.println("locked: " + locked.value.isValid());
    }
  }

  /** A facade's methods keep the attachment. */
  interface FutureChannel {
    CompletableFuture<Integer> read(ByteBuffer buffer, Object attachment);
  }

  @SuppressWarnings("unchecked") // A class literal has no type arguments.
  private void library() throws IOException {
    AsynchronousSocketChannel client = connect();
    AsynchronousSocketChannel peer = Await.value(server.accept());
    CompletableFuture<Integer> written =
        Futures.from(done ->
            client.write(
                ByteBuffer.allocate(3), null, Callbacks.adapt(CompletionHandler.class, done)));
    System.out.println("adapt: " + Await.value(written));
    FutureChannel facade = Facade.of(FutureChannel.class).over(peer);
    System.out.println("facade: " + Await.value(facade.read(ByteBuffer.allocate(8), null)));
    peer.close();
    System.out.println("closed: " + name(Await.failure(facade.read(ByteBuffer.allocate(8), null))));
  }

  private void overloads() throws Throwable {
    var accepting = call(AsynchronousServerSocketChannel.class, server, "acceptFuture");
    AsynchronousSocketChannel client = AsynchronousSocketChannel.open(group);
    System.out.println("connect: " + Await.value(connectFuture(client, server.getLocalAddress())));
    AsynchronousSocketChannel peer = (AsynchronousSocketChannel) Await.value(accepting);
    System.out.println("write: " + Await.value(transfer(client, "writeFuture")));
    System.out.println("read: " + Await.value(transfer(peer, "readFuture")));
    CompletableFuture<?> reading = transfer(peer, "readFuture");
    System.out.println("second read: " + name(Await.failure(transfer(peer, "readFuture"))));
    peer.close();
    System.out.println("closed: " + name(Await.failure(reading)));
    try (Socket deaf = new Socket()) {
      deaf.bind(LOOPBACK);
      var refused =
          connectFuture(AsynchronousSocketChannel.open(group), deaf.getLocalSocketAddress());
      System.out.println("refused: " + name(Await.failure(refused)));
    }

    call(AsynchronousServerSocketChannel.class, server, "acceptFuture").cancel(true);
    System.out.println(
        "accepted for nobody: " + Await.value(connect().read(ByteBuffer.allocate(1))));

    try (AsynchronousFileChannel file = file()) {
      Class<?> type = AsynchronousFileChannel.class;
      List<Class<?>> at = List.of(ByteBuffer.class, long.class);
      System.out.println(
          "file: "
              + Await.value(call(type, file, "writeFuture", at, ByteBuffer.allocate(5), 0L))
              + " "
              + Await.value(call(type, file, "readFuture", at, ByteBuffer.allocate(9), 1L))
              + " "
              + ((FileLock) Await.value(call(type, file, "lockFuture"))).isValid());
    }
  }

  /** The timeout is longer than the age at which a call that is pending at exit is reported. */
  private void timeouts() throws IOException {
    AsynchronousSocketChannel client = connect();
    AsynchronousSocketChannel peer = Await.value(server.accept());
    Heard<AsynchronousSocketChannel> accepted = new Heard<>();
    server.accept("accept", accepted);
    Heard<Integer> read = new Heard<>();
    client.read(ByteBuffer.allocate(1), "read", read);
    Heard<Integer> written;
    do { // Until the peer, which reads nothing, can take no more.
      written = new Heard<>();
      client.write(ByteBuffer.allocate(1 << 20), "write", written);
      Await.value(written.line);
    } while (written.value != null);
    System.out.println(Await.value(written.line).replaceAll(" on .*", ""));
    System.out.println("still waiting: " + (!accepted.line.isDone() && !read.line.isDone()));
    System.out.println("peer open: " + peer.isOpen());
  }

  private static CompletableFuture<?> connectFuture(
      AsynchronousSocketChannel channel, SocketAddress to) throws Throwable {
    return call(
        AsynchronousSocketChannel.class,
        channel,
        "connectFuture",
        List.of(SocketAddress.class),
        to);
  }

  private static CompletableFuture<?> transfer(AsynchronousByteChannel channel, String name)
      throws Throwable {
    return call(
        AsynchronousByteChannel.class,
        channel,
        name,
        List.of(ByteBuffer.class),
        ByteBuffer.allocate(4));
  }

  private static CompletableFuture<?> call(Class<?> type, Object channel, String name)
      throws Throwable {
    return call(type, channel, name, List.of());
  }

  private static CompletableFuture<?> call(
      Class<?> type, Object channel, String name, List<Class<?>> parameters, Object... arguments)
      throws Throwable {
    return (CompletableFuture<?>)
        MethodHandles.publicLookup()
            .findVirtual(type, name, MethodType.methodType(CompletableFuture.class, parameters))
            .bindTo(channel)
            .invokeWithArguments(arguments);
  }

  private AsynchronousServerSocketChannel listen() throws IOException {
    return AsynchronousServerSocketChannel.open(group).bind(LOOPBACK);
  }

  private AsynchronousSocketChannel connect() throws IOException {
    AsynchronousSocketChannel client = AsynchronousSocketChannel.open(group);
    Await.value(client.connect(server.getLocalAddress()));
    return client;
  }

  private static AsynchronousFileChannel file() throws IOException {
    return AsynchronousFileChannel.open(Path.of("file"), CREATE, READ, WRITE);
  }

  private static Thread groupThread(Runnable task) {
    Thread thread = new Thread(task, "group");
    thread.setDaemon(true);
    return thread;
  }

  private static String name(Throwable error) {
    return error.getClass().getSimpleName();
  }

  private static final class Heard<V> implements CompletionHandler<V, String> {
    final CompletableFuture<String> line = new CompletableFuture<>();
    V value;

    @Override
    public void completed(V result, String attachment) {
      value = result;
      line.complete(attachment + " completed on " + Thread.currentThread().getName());
    }

    @Override
    public void failed(Throwable error, String attachment) {
      line.complete(attachment + " " + name(error) + " on " + Thread.currentThread().getName());
    }
  }

  /** One handler for forty reads, most of which the JDK completes before they return. */
  private static final class ByteByByte implements CompletionHandler<Integer, Integer> {
    final CompletableFuture<String> done = new CompletableFuture<>();
    private final AsynchronousSocketChannel channel;
    private final AtomicInteger reads = new AtomicInteger();
    private final Set<String> threads = ConcurrentHashMap.newKeySet();

    ByteByByte(AsynchronousSocketChannel channel) {
      this.channel = channel;
    }

    void next() {
      channel.read(ByteBuffer.allocate(1), reads.incrementAndGet(), this);
    }

    @Override
    public void completed(Integer count, Integer number) {
      threads.add(Thread.currentThread().getName());
      if (number < 40) {
        next();
      } else {
        done.complete(number + " reads on " + threads);
      }
    }

    @Override
    public void failed(Throwable error, Integer number) {
      done.completeExceptionally(error);
    }
  }
}
