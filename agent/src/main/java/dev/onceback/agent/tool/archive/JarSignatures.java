package dev.onceback.agent.tool.archive;

import java.util.Locale;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Pattern;

/** What signs a jar, and so must go when one of its classes changes. */
public final class JarSignatures {
  private static final Pattern SIGNATURE =
      Pattern.compile("META-INF/([^/]*\\.(SF|RSA|DSA|EC)|SIG-[^/]*)", Pattern.CASE_INSENSITIVE);

  private JarSignatures() {}

  public static boolean isSignature(String path) {
    return SIGNATURE.matcher(path).matches();
  }

  /** A copy of a manifest without the digests of its entries. */
  public static Manifest withoutDigests(Manifest signed) {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putAll(signed.getMainAttributes());
    signed
        .getEntries()
        .forEach((path, given) -> {
          Attributes kept = new Attributes(given);
          kept.keySet().removeIf(JarSignatures::isDigest);
          if (!kept.isEmpty()) {
            manifest.getEntries().put(path, kept);
          }
        });
    return manifest;
  }

  private static boolean isDigest(Object attribute) {
    return attribute.toString().toLowerCase(Locale.ROOT).endsWith("-digest");
  }
}
