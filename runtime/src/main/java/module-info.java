/** Callbacks that run once and never synchronously, and bridges between callbacks and futures. */
module dev.onceback {
  requires static org.jspecify;

  exports dev.onceback;

  // For woven classes to link to. It is no API for source code.
  exports dev.onceback.internal.link;
}
