module com.acme.store {
  exports com.acme.store;
}
