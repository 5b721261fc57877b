package dev.onceback.sample;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** A user's followers and their followers, three ways, without a callback. */
final class Flows {
  private final FollowerClient client;

  private Flows(FollowerClient client) {
    this.client = client;
  }

  public static void main(String[] arguments) {
    try (FollowerClient client = new FollowerClient(arguments[0])) {
      Flows flows = new Flows(client);
      print("In sequence: ada's first follower", List.of(flows.sequential("ada").join()));
      print("In parallel: all of ada's followers", flows.parallel("ada").join());
      print("Each with its own error: all of carol's", flows.perItemErrors("carol").join());
    }
  }

  /** The second request needs the first one's answer. */
  private CompletableFuture<String> sequential(String user) {
    return client.followersOf(user).thenCompose(followers -> describe(followers.get(0)));
  }

  /** One failure would fail the whole. */
  private CompletableFuture<List<String>> parallel(String user) {
    return client.followersOf(user).thenCompose(followers -> all(followers, this::describe));
  }

  /** A failure becomes that follower's line, and the others still arrive. */
  private CompletableFuture<List<String>> perItemErrors(String user) {
    return client
        .followersOf(user)
        .thenCompose(followers ->
            all(followers, name -> describe(name).exceptionally(error -> excuse(name, error))));
  }

  private CompletableFuture<String> describe(String user) {
    return client
        .followersOf(user)
        .thenApply(followers -> user + " is followed by " + String.join(", ", followers));
  }

  private static String excuse(String user, Throwable error) {
    Throwable reason = Objects.requireNonNullElse(error.getCause(), error);
    return user + " could not be loaded: " + reason.getMessage();
  }

  /** Starts every request at once, and keeps the answers in order. */
  private static CompletableFuture<List<String>> all(
      List<String> users, Function<String, CompletableFuture<String>> request) {
    List<CompletableFuture<String>> started = users.stream().map(request).toList();
    return CompletableFuture.allOf(started.toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> started.stream().map(CompletableFuture::join).toList());
  }

  private static void print(String title, List<String> lines) {
    System.out.println(title);
    lines.forEach(line -> System.out.println("  " + line));
  }
}
