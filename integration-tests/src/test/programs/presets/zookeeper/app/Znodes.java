package app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.zookeeper.CreateMode.EPHEMERAL;
import static org.apache.zookeeper.CreateMode.PERSISTENT;
import static org.apache.zookeeper.ZooDefs.Ids.OPEN_ACL_UNSAFE;

import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.zookeeper.AddWatchMode;
import org.apache.zookeeper.AsyncCallback;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.Op;
import org.apache.zookeeper.OpResult;
import org.apache.zookeeper.Watcher;
import org.apache.zookeeper.ZKUtil;
import org.apache.zookeeper.ZooKeeper;
import org.apache.zookeeper.admin.ZooKeeperAdmin;
import org.apache.zookeeper.data.Stat;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZooKeeperServer;
import support.Await;

/** Plays the scenes named by its arguments against a server of its own. */
public final class Znodes {
  private static final byte[] DATA = "one".getBytes(UTF_8);

  public static void main(String[] scenes) {
    try {
      System.setProperty("zookeeper.extendedTypesEnabled", "true");
      System.setProperty("zookeeper.forceSync", "no");
      System.setProperty("zookeeper.preAllocSize", "64");
      ServerCnxnFactory server =
          ServerCnxnFactory.createFactory(
              new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 10);
      server.startup(new ZooKeeperServer(new File("data"), new File("data"), 5000));
      ZooKeeperAdmin zk = connect(server.getLocalPort());
      for (String scene : scenes) {
        switch (scene) {
          case "callbacks" -> callbacks(zk);
          case "badPath" -> badPath(zk);
          case "overloads" -> overloads(zk);
          case "values" -> values(zk);
          case "timeouts" -> timeouts();
          default -> throw new IllegalArgumentException(scene);
        }
      }
      System.exit(0);
    } catch (Throwable e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static ZooKeeperAdmin connect(int port) throws Exception {
    return new ZooKeeperAdmin("127.0.0.1:" + port, 100_000, event -> {});
  }

  /** One object for many calls and several kinds of callback, which ZooKeeper tells by type. */
  private static final class Journal
      implements AsyncCallback.StringCallback,
          AsyncCallback.StatCallback,
          AsyncCallback.DataCallback,
          AsyncCallback.VoidCallback {
    final List<String> lines = new CopyOnWriteArrayList<>();
    final Set<String> threads = ConcurrentHashMap.newKeySet();

    @Override
    public void processResult(int code, String path, Object context, String name) {
      note(code, path, context, name);
    }

    @Override
    public void processResult(int code, String path, Object context, Stat stat) {
      note(code, path, context, stat == null ? null : stat.getVersion());
    }

    @Override
    public void processResult(int code, String path, Object context, byte[] data, Stat stat) {
      note(code, path, context, data == null ? null : new String(data, UTF_8));
    }

    @Override
    public void processResult(int code, String path, Object context) {
      note(code, path, context, "-");
    }

    private void note(int code, String path, Object context, Object value) {
      threads.add(Thread.currentThread().getName());
      lines.add(context + " " + path + ": " + KeeperException.Code.get(code) + " " + value);
    }
  }

  private static void callbacks(ZooKeeper zk) throws Exception {
    Journal journal = new Journal();
    zk.create("/a", DATA, OPEN_ACL_UNSAFE, PERSISTENT, journal, "create");
    zk.create("/a/b", DATA, OPEN_ACL_UNSAFE, PERSISTENT, journal, "create");
    zk.setData("/a", DATA, 0, journal, "setData");
    zk.getData("/a", false, journal, "getData");
    zk.exists("/none", false, journal, "exists");
    zk.sync("/a", journal, "sync");
    zk.delete("/none", -1, null, null);
    ZKUtil.deleteRecursive(zk, "/a", journal, "deleteRecursive");
    Await.until(() -> journal.lines.size() == 8);
    journal.lines.forEach(System.out::println);
    System.out.println("on " + journal.threads);
    ZKUtil.visitSubTreeDFS(
        zk, "/zookeeper", false, (code, path, context, name) -> System.out.println("saw " + path));
  }

  private static void badPath(ZooKeeper zk) {
    Thread caller = Thread.currentThread();
    CompletableFuture<String> heard = new CompletableFuture<>();
    zk.multi(
        List.of(Op.delete("no slash", -1)),
        (code, path, context, results) ->
            heard.complete(code + ", inside multi: " + Thread.currentThread().equals(caller)),
        null);
    System.out.println(Await.value(heard));
  }

  private static void overloads(ZooKeeperAdmin zk) throws Exception {
    String name = Await.value(zk.createFuture("/n", DATA, OPEN_ACL_UNSAFE, PERSISTENT));
    show("create", name);
    show(
        "createWithStat", Await.value(zk.createWithStat("/n/e", DATA, OPEN_ACL_UNSAFE, EPHEMERAL)));
    show(
        "with a TTL",
        Await.value(
            zk.createWithStat(
                "/t", DATA, OPEN_ACL_UNSAFE, CreateMode.PERSISTENT_WITH_TTL, 60_000)));
    Stat stat = Await.value(zk.setDataFuture("/n", DATA, 0));
    show("setData", stat);
    Map<String, Object> node = Await.value(zk.getData("/n", false));
    show("getData", node);
    show("getConfig", Await.value(zk.getConfig(false)).keySet());
    show("getACL", Await.value(zk.getACLFuture("/n", null)).keySet());
    show("setACL", Await.value(zk.setACLFuture("/n", OPEN_ACL_UNSAFE, -1)));
    List<String> children = Await.value(zk.getChildrenFuture("/n", false));
    show("getChildren", children);
    show("getChildrenWithStat", Await.value(zk.getChildrenWithStat("/n", false)));
    int number = Await.value(zk.getAllChildrenNumberFuture("/n"));
    show("getAllChildrenNumber", number);
    List<String> ephemerals = Await.value(zk.getEphemeralsFuture());
    show("getEphemerals", ephemerals);
    show("exists", Await.value(zk.existsFuture("/n", false)));
    show("exists not", Await.value(zk.existsFuture("/none", false)));
    CompletableFuture<Void> synced = zk.syncFuture("/n");
    show("sync", Await.value(synced));
    show("addWatch", Await.value(zk.addWatchFuture("/n", AddWatchMode.PERSISTENT)));
    List<OpResult> results = Await.value(zk.multiFuture(List.of(Op.check("/n", 1))));
    show("multi", results.size());
    show("commit", Await.value(zk.transaction().delete("/t", -1).commitFuture()).size());
    multiWithAMissingNode(zk);

    showFailure(zk.getData("/none", false));
    showFailure(zk.createWithStat("/n", DATA, OPEN_ACL_UNSAFE, PERSISTENT));
    showFailure(zk.setDataFuture("/n", DATA, 99));
    showFailure(zk.deleteFuture("/n", -1));
    showFailure(zk.removeAllWatchesFuture("/n", Watcher.WatcherType.Children, false));
    showFailure(zk.transaction().check("/n", 99).commitFuture());
    showFailure(zk.multiFuture(List.of(Op.delete("no slash", -1))));
    showFailure(zk.reconfigure(null, "1", (String) null, -1));
    System.out.println(Await.failure(zk.getData("no slash", false)).getClass().getSimpleName());
    zk.close();
    showFailure(zk.getEphemeralsFuture("/n"));
  }

  private static void multiWithAMissingNode(ZooKeeper zk) throws Exception {
    List<Op> reads = List.of(Op.getData("/n"), Op.getData("/none"), Op.getChildren("/n"));
    List<OpResult> results = Await.value(zk.multiFuture(reads));
    List<String> kinds =
        results.stream()
            .map(result ->
                result instanceof OpResult.ErrorResult error
                    ? "error " + error.getErr()
                    : result.getClass().getSimpleName())
            .toList();
    show("read-only multi", kinds + ", as the blocking one: " + results.equals(zk.multi(reads)));

    List<Op> writes =
        List.of(Op.create("/w", DATA, OPEN_ACL_UNSAFE, PERSISTENT), Op.delete("/none", -1));
    String failure = Await.failure(zk.multiFuture(writes)).getClass().getSimpleName();
    show("a failed write", failure + ", rolled back: " + (zk.exists("/w", false) == null));
  }

  /** The stubs have the preset's types, and the user's {@code values} overrule those. */
  private static void values(ZooKeeper zk) throws Exception {
    zk.create("/v", DATA, OPEN_ACL_UNSAFE, PERSISTENT);
    CompletableFuture<?> data = zk.getData("/v", false);
    CompletableFuture<?> children = zk.getChildrenFuture("/v", false);
    show("getData", Await.value(data));
    show("getChildren", Await.value(children));
  }

  private static void timeouts() throws Exception {
    try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      ZooKeeper zk = connect(mute.getLocalPort());
      Journal journal = new Journal();
      zk.getData("/slow", false, journal, "context");
      CompletableFuture<?> future = zk.existsFuture("/slow", false);
      Await.until(() -> !journal.lines.isEmpty());
      System.out.println(journal.lines.get(0));
      System.out.println(Await.failure(future).getClass().getName());

      CompletableFuture<String> config = new CompletableFuture<>();
      CompletableFuture<Integer> count = new CompletableFuture<>();
      zk.getConfig(false, (code, path, context, data, stat) -> config.complete(path), null);
      zk.getAllChildrenNumber("/", (code, path, context, number) -> count.complete(number), null);
      System.out.println(Await.value(config) + ", children " + Await.value(count));
    }
  }

  private static void showFailure(CompletableFuture<?> future) {
    KeeperException error = (KeeperException) Await.failure(future);
    System.out.println(error.getClass().getSimpleName() + " " + error.getPath());
  }

  private static void show(String label, Object value) {
    System.out.println(label + ": " + readable(value));
  }

  private static Object readable(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream().map(e -> e.getKey() + "=" + readable(e.getValue())).toList();
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Znodes::readable).toList();
    }
    if (value instanceof Stat stat) {
      return "version " + stat.getVersion();
    }
    return value instanceof byte[] bytes ? new String(bytes, UTF_8) : value;
  }
}
