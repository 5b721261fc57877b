package shop;

import acme.Store;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
public class Shop {
  @Bean
  Store store() {
    return new Store();
  }

  @Bean
  CommandLineRunner visit(Store store) {
    return arguments -> {
      System.out.println(store.get("key").join());
      store.refresh("key", (value, error) -> System.out.println("heard " + value));
    };
  }

  public static void main(String[] arguments) {
    SpringApplication.run(Shop.class, "--spring.main.banner-mode=off", "--logging.level.root=warn");
  }
}
