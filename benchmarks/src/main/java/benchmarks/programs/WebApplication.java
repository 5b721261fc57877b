package benchmarks.programs;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Starts Spring MVC on Tomcat, and stops. */
@SpringBootApplication(proxyBeanMethods = false)
public final class WebApplication {
  private WebApplication() {}

  public static void main(String[] args) {
    SpringApplication.run(
        WebApplication.class,
        "--server.address=127.0.0.1",
        "--server.port=0",
        "--logging.level.root=off",
        "--spring.main.banner-mode=off");
    System.out.println("started");
    Runtime.getRuntime().halt(0);
  }
}
