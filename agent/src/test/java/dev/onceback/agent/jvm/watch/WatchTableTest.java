package dev.onceback.agent.jvm.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WatchTableTest {
  private final WatchTable table = new WatchTable();

  @Test
  void equalCallbacksAreNotTheSameOne() {
    List<String> one = new ArrayList<>();
    List<String> other = new ArrayList<>();

    Watch watch = table.findOrAdd(one);

    assertThat(table.find(other)).isNull();
    assertThat(table.findOrAdd(other)).isNotSameAs(watch);
    assertThat(table.find(one)).isSameAs(watch);
  }

  @Test
  void threadsThatAddTheSameCallbacksAgreeWhileTheTableGrows() {
    List<Object> callbacks = Stream.generate(Object::new).limit(20_000).toList();

    List<List<Watch>> seen =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(thread -> callbacks.stream().map(table::findOrAdd).toList())
            .toList();

    List<Watch> found = callbacks.stream().map(table::find).toList();
    assertThat(seen).allMatch(found::equals);
  }

  @Test
  void onlyACallbackWhoseOneCallIsOverCanBeEvicted() {
    Watch watch = table.findOrAdd(this);
    assertThat(watch.evict()).isFalse();

    watch.calls = new Watch.Over() {};
    assertThat(watch.evict()).isTrue();

    watch.reused = true;
    assertThat(watch.evict()).isFalse();
  }

  @Test
  void aFloodOfCompletedCallbacksEvictsNeitherAnOpenCallNorTheLatest() {
    Watch.Over over = new Watch.Over() {};
    Object waiting = new Object();
    Watch open = table.findOrAdd(waiting);
    List<Object> flood = Stream.generate(Object::new).limit(20L * WatchTable.RECENT).toList();

    flood.forEach(callback -> table.findOrAdd(callback).calls = over);

    assertThat(table.find(waiting)).isSameAs(open);
    assertThat(flood.subList(flood.size() - WatchTable.RECENT, flood.size()))
        .allMatch(callback -> table.find(callback) != null);
    assertThat(flood).anyMatch(callback -> table.find(callback) == null);
  }

  @Test
  void theDeadAreLeftBehindAndTheLivingKept() {
    Object living = new Object();
    Watch kept = table.findOrAdd(living);
    WeakReference<Watch> dead = new WeakReference<>(table.findOrAdd(new Object()));

    await()
        .until(() -> {
          System.gc();
          IntStream.range(0, 100).forEach(i -> table.findOrAdd(new Object()));
          return dead.refersTo(null);
        });

    assertThat(table.find(living)).isSameAs(kept);
  }
}
