package beans;

import acme.Callback;
import acme.Probe;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.util.ArrayList;
import java.util.List;
import support.Await;

/** Shows a bean to code that finds properties by reflection. */
public final class Accounts {
  private static int lookups;

  private Accounts() {}

  public static final class Account {
    private String name = "Ada";

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public void getUser(Callback<String> callback) {
      lookups++;
      callback.done(null, "user " + name);
    }
  }

  public static final class Settings {
    public void setTheme(String theme) {}

    public void getTheme(Callback<String> callback) {}
  }

  public static void main(String[] arguments) throws Exception {
    ObjectMapper jackson = new ObjectMapper();
    String json = jackson.writeValueAsString(new Account());
    System.out.println(json + " " + jackson.readValue(json, Account.class).getName());
    System.out.println(properties(Account.class));
    System.out.println(properties(Settings.class));
    System.out.println("lookups: " + lookups);
    System.out.println(Await.value(Probe.call(new Account(), "getUser")));
  }

  private static List<String> properties(Class<?> type) throws Exception {
    List<String> properties = new ArrayList<>();
    for (PropertyDescriptor each :
        Introspector.getBeanInfo(type, Object.class).getPropertyDescriptors()) {
      properties.add(
          each.getName()
              + (each.getReadMethod() != null ? " read" : "")
              + (each.getWriteMethod() != null ? " write" : ""));
    }
    return properties;
  }
}
