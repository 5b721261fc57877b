package dev.onceback.internal.baseline;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the application's frames from those of libraries. It has only names to go by, so that a
 * report is judged the same wherever it is read.
 */
public final class ApplicationFrames {
  private static final List<String> PLATFORM =
      prefixes("java javax jdk sun com.sun kotlin kotlinx scala groovy org.codehaus.groovy");

  /** What runs applications and tests, or carries their calls, and so is seldom the application. */
  private static final List<String> WELL_KNOWN =
      prefixes(
          """
          org.junit junit org.testng org.spockframework org.assertj org.awaitility org.mockito
          org.apache.maven org.gradle worker.org.gradle com.intellij dev.onceback.junit
          org.springframework io.quarkus io.micronaut jakarta org.jboss org.glassfish io.undertow
          org.apache.catalina org.apache.coyote org.apache.tomcat org.eclipse.jetty io.netty io.vertx
          akka org.apache.pekko reactor io.reactivex io.smallrye com.google.common io.grpc
          io.opentelemetry io.micrometer okhttp3 okio retrofit2 org.apache.http org.apache.hc
          org.asynchttpclient org.apache.kafka org.apache.zookeeper org.apache.curator
          org.elasticsearch org.opensearch co.elastic.clients
          """);

  private ApplicationFrames() {}

  /**
   * The innermost frame of a call that is the application's; null if none is.
   *
   * @param source the jar, folder or module that holds the guarded method
   */
  public static @Nullable Frame callerOf(String method, String source, List<String> stack) {
    Frame guarded = Frame.ofMethod(method);
    boolean ownMethod = isOwnMethod(method, source);
    Frame inSamePackage = null;
    Frame ofSameVendor = null;
    for (String text : stack) {
      Frame frame = Frame.parse(text);
      boolean related = frame.vendor().equals(guarded.vendor());
      if (isPlatform(frame) || (isWellKnown(frame) && !(ownMethod && related))) {
        continue;
      }
      if (ownMethod || !related) {
        return frame;
      }
      // A jar of the caller's own organisation may be the application, or one of its modules.
      if (frame.packageName().equals(guarded.packageName())) {
        inSamePackage = inSamePackage == null ? frame : inSamePackage;
      } else if (ofSameVendor == null) {
        ofSameVendor = frame;
      }
    }
    return ofSameVendor != null ? ofSameVendor : inSamePackage;
  }

  /** Whether a guarded method was loaded from a folder, as a build's own classes are. */
  public static boolean isOwnMethod(String method, String source) {
    return !source.isEmpty() && !source.endsWith(".jar") && !isPlatform(Frame.ofMethod(method));
  }

  /** Whether a frame is the JDK's, a language's or a generated proxy's. */
  public static boolean isPlatform(Frame frame) {
    String name = frame.className();
    boolean generated =
        (name.contains("$$") || name.contains("$Proxy")) && !frame.file().contains(".");
    return generated || PLATFORM.stream().anyMatch(name::startsWith);
  }

  private static boolean isWellKnown(Frame frame) {
    return WELL_KNOWN.stream().anyMatch(frame.className()::startsWith);
  }

  private static List<String> prefixes(String packages) {
    return Stream.of(packages.strip().split("\\s+", -1)).map(name -> name + ".").toList();
  }
}
