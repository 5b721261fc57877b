package early;

import acme.Store;
import java.util.ArrayList;
import java.util.List;

/** Uses the library before Onceback has started, as an AOT cache does. */
public final class EarlierAgent {
  private EarlierAgent() {}

  public static void premain(String options) {
    System.out.println(new Store().getNow("early"));
  }

  public static void main(String[] arguments) {
    List<String> heard = new ArrayList<>();
    new Store().check((value, error) -> heard.add(String.valueOf(value)));
    System.out.println(heard);
  }
}
