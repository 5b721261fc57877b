package dev.onceback.internal.description;

import static dev.onceback.internal.shape.Vocabulary.words;

import java.util.List;

/** What the name of a class tells. A name may be binary or internal. */
public final class ClassNames {
  /** Domains under which unrelated projects publish, so that the next word is the vendor. */
  private static final List<String> HOSTS =
      words(
          "org.apache org.eclipse org.codehaus org.jboss org.glassfish org.ow2 org.bitbucket"
              + " com.github io.github com.gitlab io.gitlab com.googlecode com.google net.sf"
              + " net.sourceforge");

  /** As in {@code uk.co.acme} and {@code br.com.acme}. */
  private static final List<String> SECOND_LEVELS = words("co com org net gov edu ac");

  private ClassNames() {}

  /** Whether a name is such as the JDK, CGLIB, Byte Buddy and their like give to a proxy class. */
  public static boolean isProxy(String name) {
    return name.contains("$Proxy")
        || name.contains("$$")
        || name.contains("Proxy$")
        || name.contains("$ByteBuddy$")
        || name.endsWith("_ClientProxy");
  }

  /**
   * The start of the package, which a library's jars have in common: {@code com.acme}, {@code
   * org.apache.kafka} or {@code okhttp3}. It is empty for the unnamed package.
   */
  public static String vendorOf(String className) {
    String dotted = className.replace('/', '.');
    List<String> parts =
        List.of(dotted.substring(0, Math.max(0, dotted.lastIndexOf('.'))).split("\\.", 4));
    String first = parts.get(0);
    boolean domain =
        first.length() <= 3 || words("info name tech software java javax jakarta").contains(first);
    if (!domain || parts.size() == 1) {
      return first;
    }
    String two = first + "." + parts.get(1);
    boolean shared =
        HOSTS.contains(two) || (first.length() == 2 && SECOND_LEVELS.contains(parts.get(1)));
    return shared && parts.size() > 2 ? two + "." + parts.get(2) : two;
  }
}
