package dev.onceback.agent.core.rewrite;

/**
 * The static methods of the bridge, which are all that written code ever calls. They mention only
 * types of the JDK, so any class loader can link them. Each has a namesake in {@code guard.Hooks}.
 */
enum Hook {
  OPEN("open", "(IO)O"),
  OPEN_WITH("openWith", "(I[O)O"),
  FACE("face", "(OIO)O"),
  RETURNED("returned", "(O)V"),
  THREW("threw", "(OT)Z"),
  FALLBACK("fallback", "(OTC)O"),

  CLAIM("claim", "(OO)Z"),
  CALLBACK_THREW("callbackThrew", "(OT)V"),
  COMPLETE("complete", "(OOOI[O)O"),
  MAY_FORWARD("mayForward", "(O)Z"),
  PROGRESS("progress", "(OOOI[O)V"),
  SAME("same", "(OO)Z"),
  UNWRAP("unwrap", "(O)O"),

  PROMISE("promise", "(ICC)O"),
  ADAPTER("adapter", "(OI)O"),
  STARTED("started", "(OO)V"),
  FUTURE("future", "(O)F"),
  PIPE("pipe", "(FF)V"),
  RESOLVE("resolve", "(OTO)V"),
  SETTLE("settle", "(OI[O)V");

  final String method;
  final String descriptor;

  /** In the shorthand, O is Object, T is Throwable, C is Class and F is CompletableFuture. */
  Hook(String method, String shorthand) {
    this.method = method;
    StringBuilder full = new StringBuilder();
    for (int i = 0; i < shorthand.length(); i++) {
      switch (shorthand.charAt(i)) {
        case 'O' -> full.append("Ljava/lang/Object;");
        case 'T' -> full.append("Ljava/lang/Throwable;");
        case 'C' -> full.append("Ljava/lang/Class;");
        case 'F' -> full.append("Ljava/util/concurrent/CompletableFuture;");
        default -> full.append(shorthand.charAt(i));
      }
    }
    this.descriptor = full.toString();
  }
}
