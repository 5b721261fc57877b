package app;

import java.lang.reflect.Method;
import java.nio.channels.AsynchronousByteChannel;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.AsynchronousServerSocketChannel;
import java.nio.channels.AsynchronousSocketChannel;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Lists the overloads of the nio preset, of which there can be no stubs. */
public final class Channels {
  private Channels() {}

  public static void main(String[] args) {
    Stream.of(
            AsynchronousByteChannel.class,
            AsynchronousFileChannel.class,
            AsynchronousServerSocketChannel.class,
            AsynchronousSocketChannel.class)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> method.getReturnType() == CompletableFuture.class)
        .map(Method::toGenericString)
        .sorted()
        .forEach(System.out::println);
  }
}
