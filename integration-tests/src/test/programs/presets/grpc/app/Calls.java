package app;

import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import support.Await;

/** Plays the scenes named by its arguments. With direct executors, every answer is synchronous. */
public final class Calls extends HealthGrpc.HealthImplBase {
  private static final Context.Key<String> USER = Context.key("user");
  private static final HealthCheckResponse SERVING =
      HealthCheckResponse.newBuilder().setStatus(HealthCheckResponse.ServingStatus.SERVING).build();

  private final ManagedChannel channel =
      InProcessChannelBuilder.forName("health").directExecutor().build();
  private final HealthGrpc.HealthStub stub = HealthGrpc.newStub(channel);
  private final BlockingQueue<ServerCallStreamObserver<HealthCheckResponse>> held =
      new LinkedBlockingQueue<>();

  public static void main(String[] scenes) throws IOException {
    Calls calls = new Calls();
    Server server =
        InProcessServerBuilder.forName("health").directExecutor().addService(calls).build().start();
    try {
      for (String scene : scenes) {
        switch (scene) {
          case "callbacks" -> calls.callbacks();
          case "overloads" -> calls.overloads();
          case "timeouts" -> calls.timeouts();
          default -> throw new IllegalArgumentException(scene);
        }
      }
    } finally {
      server.shutdownNow();
    }
  }

  @Override
  public void check(HealthCheckRequest request, StreamObserver<HealthCheckResponse> answer) {
    switch (request.getService()) {
      case "up" -> {
        answer.onNext(SERVING);
        answer.onCompleted();
      }
      case "proxy" -> stub.check(of("up"), answer);
      case "held" -> held.add((ServerCallStreamObserver<HealthCheckResponse>) answer);
      default -> answer.onError(Status.NOT_FOUND.asException());
    }
  }

  @Override
  public void watch(HealthCheckRequest request, StreamObserver<HealthCheckResponse> answer) {
    answer.onNext(SERVING);
    answer.onNext(SERVING);
  }

  private void callbacks() {
    for (String service : List.of("up", "unknown", "proxy")) {
      Observer observer = new Observer();
      stub.check(of(service), observer);
      System.out.println(service + ": " + observer.events);
    }

    Observer cancelling = new Observer();
    stub.check(of("held"), cancelling);
    cancelling.call.cancel("enough", null);
    System.out.println("cancelled: " + cancelling.events + " " + held.remove().isCancelled());

    Observer watching = new Observer();
    stub.watch(of("up"), watching);
    System.out.println("watch: " + watching.events);

    CompletableFuture<String> where = new CompletableFuture<>();
    Executor own = task -> new Thread(task, "own").start();
    Observer placed =
        new Observer() {
          @Override
          public void onCompleted() {
            where.complete(USER.get() + " on " + Thread.currentThread().getName());
          }
        };
    Context.current()
        .withValue(USER, "ada")
        .run(() -> stub.withExecutor(own).check(of("up"), placed));
    System.out.println(Await.value(where));
  }

  private void overloads() {
    CompletableFuture<HealthCheckResponse> up = stub.check(of("up"));
    System.out.println("check: " + Await.value(up).getStatus());
    System.out.println(
        "unknown: " + Status.fromThrowable(Await.failure(stub.check(of("unknown")))).getCode());
    stub.check(of("held")).cancel(true);
    System.out.println("the server sees the cancellation: " + held.remove().isCancelled());
    System.out.println(
        "with futures: "
            + Arrays.stream(stub.getClass().getDeclaredMethods())
                .filter(method -> method.getReturnType() == CompletableFuture.class)
                .map(method -> method.getName())
                .toList());
  }

  private void timeouts() {
    Observer watching = new Observer();
    stub.watch(of("up"), watching);
    Observer late = new Observer();
    stub.check(of("held"), late);
    System.out.println("check: " + Await.failure(stub.check(of("held"))).getClass().getName());
    Await.until(() -> late.events.size() == 2);
    StreamObserver<HealthCheckResponse> answer = held.remove();
    answer.onNext(SERVING);
    answer.onCompleted();
    System.out.println("answered late: " + late.events);
    System.out.println("watch: " + watching.events);
  }

  private static HealthCheckRequest of(String service) {
    return HealthCheckRequest.newBuilder().setService(service).build();
  }

  private static class Observer
      implements ClientResponseObserver<HealthCheckRequest, HealthCheckResponse> {
    final List<String> events = new CopyOnWriteArrayList<>();
    ClientCallStreamObserver<HealthCheckRequest> call;

    @Override
    public void beforeStart(ClientCallStreamObserver<HealthCheckRequest> starting) {
      starting.setOnReadyHandler(() -> {}); // Throws once the call has started.
      call = starting;
      events.add("beforeStart");
    }

    @Override
    public void onNext(HealthCheckResponse response) {
      events.add(response.getStatus().name());
    }

    @Override
    public void onError(Throwable error) {
      events.add(error.getClass().getSimpleName() + " " + Status.fromThrowable(error).getCode());
    }

    @Override
    public void onCompleted() {
      events.add("completed");
    }
  }
}
