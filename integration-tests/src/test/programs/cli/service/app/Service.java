package app;

import static java.nio.charset.StandardCharsets.UTF_8;

import acme.Callback;
import acme.Early;
import acme.Late;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import support.Await;

/** For each line such as {@code 1 early}, makes a call and prints how often it was called back. */
public final class Service {
  private Service() {}

  public static void main(String[] args) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = "0 early"; line != null; line = in.readLine()) {
      AtomicInteger calls = new AtomicInteger();
      Callback callback = (error, value) -> calls.incrementAndGet();
      Class<?> type;
      if (line.endsWith("early")) {
        type = Early.class;
        Early.get(callback);
      } else {
        type = Late.class;
        Late.get(callback);
      }
      Await.until(() -> calls.get() > 0);
      boolean overload =
          Arrays.stream(type.getMethods())
              .anyMatch(
                  method -> method.getName().equals("get") && method.getParameterCount() == 0);
      System.out.println(line + ": " + calls + (overload ? " with overload" : ""));
      System.out.println(line + " is done");
    }
  }
}
