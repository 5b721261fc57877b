package client;

import acme.Store;

public final class Modular {
  private Modular() {}

  public static void main(String[] arguments) {
    System.out.println(new Client().get());
    System.out.println(new WithRuntime().get());
    Module classPath = ClassLoader.getSystemClassLoader().getUnnamedModule();
    Module library = Store.class.getModule();
    System.out.println(library + ", " + dev.onceback.Callbacks.class.getModule());
    System.out.println(
        "exposed: "
            + (library.isExported("acme.internal", classPath)
                || library.isOpen("acme", classPath)
                || Modular.class.getModule().isExported("client", classPath)
                || Object.class.getModule().isOpen("java.lang", classPath)));
  }
}
