package app;

import io.vertx.core.AbstractVerticle;
import io.vertx.core.Context;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Verticle;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.json.JsonObject;
import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import support.Await;

/** Runs on Vert.x 3 to 5, in a verticle of each threading model among its arguments. */
public final class OnVertx {
  public static void main(String[] models) {
    try {
      // With one event loop, its thread alone does not tell the context.
      Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
      for (String model : models) {
        Context context = deploy(vertx, model);
        Probe.run(model, task -> context.runOnContext(none -> task.run()), Vertx::currentContext);
      }
      System.exit(0);
    } catch (Throwable e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  static Context deploy(Vertx vertx, String model) throws ReflectiveOperationException {
    CompletableFuture<Context> started = new CompletableFuture<>();
    Verticle verticle =
        new AbstractVerticle() {
          @Override
          public void start() {
            started.complete(context);
          }
        };
    DeploymentOptions options =
        new DeploymentOptions(
            new JsonObject().put("worker", model.equals("WORKER")).put("threadingModel", model));
    if (model.equals("WORKER")) {
      options.setWorkerPoolName("own"); // It is shut down when the verticle is undeployed.
    }
    for (Method method : Vertx.class.getMethods()) { // Its signature differs in each version.
      if (method.getName().equals("deployVerticle")
          && method.getParameterCount() == 2
          && method.getParameterTypes()[0].isInstance(verticle)
          && method.getParameterTypes()[1].isInstance(options)) {
        method.invoke(vertx, verticle, options);
      }
    }
    return Await.value(started);
  }
}
