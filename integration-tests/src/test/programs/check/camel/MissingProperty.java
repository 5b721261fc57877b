import org.apache.camel.impl.engine.SimpleCamelContext;
import org.apache.camel.processor.transformer.DelegatingDataTypeProcessor;
import org.apache.camel.support.DefaultExchange;

/** Gives Camel's data type processor an exchange that does not say which type it wants. */
public final class MissingProperty {
  private MissingProperty() {}

  public static void main(String[] args) {
    DefaultExchange exchange = new DefaultExchange(new SimpleCamelContext(false));
    new DelegatingDataTypeProcessor().process(exchange, sync -> System.out.println("Done"));
  }
}
