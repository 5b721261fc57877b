module com.acme.app {
  requires com.acme.store;
  requires java.management;
}
