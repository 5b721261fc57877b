package acme;

public interface Urgent {}
