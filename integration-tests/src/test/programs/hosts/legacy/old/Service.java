package old;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Stack;

/** The package uses nothing newer than Java 5, so that it can be given any class file version. */
public interface Service {
  /** The branches meet with different types, so a frame must name their common superclass. */
  @SuppressWarnings("JdkObsolete")
  AbstractList<String> NAMES = Boolean.getBoolean("stack") ? new Stack<>() : new ArrayList<>();

  void fetch(String key, Listener listener);
}
