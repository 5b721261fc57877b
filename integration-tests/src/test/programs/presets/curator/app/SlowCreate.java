package app;

import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.apache.curator.framework.CuratorFramework;
import org.apache.curator.framework.CuratorFrameworkFactory;
import org.apache.curator.retry.RetryNTimes;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException.Code;
import org.apache.zookeeper.ZooDefs.OpCode;
import org.apache.zookeeper.server.Request;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZooKeeperServer;
import support.Await;

/** Has Curator create a sequential node on a server that answers only after the timeout. */
public final class SlowCreate {
  private static final CountDownLatch ARRIVED = new CountDownLatch(1);
  private static final CountDownLatch RELEASED = new CountDownLatch(1);

  public static void main(String[] args) {
    try {
      create(serve());
      System.exit(0);
    } catch (Throwable e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static int serve() throws Exception {
    System.setProperty("zookeeper.forceSync", "no");
    System.setProperty("zookeeper.preAllocSize", "64");
    ServerCnxnFactory server =
        ServerCnxnFactory.createFactory(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 10);
    server.startup(
        new ZooKeeperServer(new File("data"), new File("data"), 5000) {
          @Override
          public void submitRequestNow(Request request) {
            if (request.type == OpCode.create || request.type == OpCode.create2) {
              ARRIVED.countDown();
              Await.zero(RELEASED);
            }
            super.submitRequestNow(request);
          }
        });
    return server.getLocalPort();
  }

  private static void create(int port) throws Exception {
    CuratorFramework curator =
        CuratorFrameworkFactory.newClient("127.0.0.1:" + port, new RetryNTimes(3, 0));
    curator.start();
    curator.blockUntilConnected();
    CompletableFuture<Code> created = new CompletableFuture<>();
    curator
        .create()
        .withMode(CreateMode.PERSISTENT_SEQUENTIAL)
        .inBackground((client, event) -> created.complete(Code.get(event.getResultCode())))
        .forPath("/order");
    Await.zero(ARRIVED);

    CompletableFuture<Code> later = new CompletableFuture<>();
    curator
        .getZookeeperClient()
        .getZooKeeper()
        .exists("/", false, (code, path, context, stat) -> later.complete(Code.get(code)), null);
    System.out.println("a later call: " + Await.value(later));
    RELEASED.countDown();

    System.out.println("create: " + Await.value(created));
    System.out.println(curator.getChildren().forPath("/").stream().sorted().toList());
  }
}
