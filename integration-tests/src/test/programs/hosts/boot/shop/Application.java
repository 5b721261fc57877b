package shop;

import acme.Checkup;
import acme.Probe;
import acme.Store;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
public class Application {
  /** A bean behind a generated subclass, as transactions and caching make them. */
  @Bean
  Store store() {
    ProxyFactory factory = new ProxyFactory(new Store());
    factory.setProxyTargetClass(true);
    factory.addAdvice((MethodInterceptor) invocation -> invocation.proceed());
    return (Store) factory.getProxy();
  }

  public static void main(String[] arguments) {
    try (ConfigurableApplicationContext context =
        SpringApplication.run(
            Application.class, "--spring.main.banner-mode=off", "--logging.level.root=warn")) {
      Store bean = context.getBean(Store.class);
      System.out.println("loader: " + Store.class.getClassLoader().getClass().getSimpleName());
      System.out.println("library: " + new Checkup().get());
      System.out.println(
          "bean: "
              + Probe.of(bean, "get", (key, heard) -> bean.get(key, (e, v) -> heard.accept(v))));
    }
  }
}
