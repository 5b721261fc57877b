package dev.onceback.internal.description;

import java.util.List;

/**
 * All that a woven class tells the runtime of one guarded method.
 *
 * @param guards false if the class was woven with {@code guards=off}
 * @param readsGenerics whether the library may read the type arguments of a callback's class
 * @param skeletons the library's classes that a callback may extend and still be wrapped
 * @param classes the wrappers and adapters that were generated for it
 */
public record WovenDescription(
    SiteDescription site,
    boolean guards,
    boolean readsGenerics,
    List<String> skeletons,
    List<Generated> classes) {

  /** The version of the woven format that this release writes, and the newest that it reads. */
  public static final int FORMAT = 1;

  /**
   * A wrapper or an adapter.
   *
   * @param number the number by which the companion gives its factory
   * @param type the one type that it has: the declared one, or a subinterface
   * @param fused whether an instance is its own call
   * @param hasFollowers whether one of its methods may have to wait behind a deferred completion
   * @param inherited the callback type's concrete methods that run on the wrapper, which is right
   *     only for a callback that overrides none of them. Each is a name and a parameter descriptor.
   * @param delegated those that run on the callback, which must override them all
   */
  public record Generated(
      int number,
      int slot,
      String type,
      boolean adapter,
      boolean fused,
      boolean hasFollowers,
      List<Entry> methods,
      List<String> inherited,
      List<String> delegated) {}

  /**
   * A method of a generated class.
   *
   * @param channel its index among the shape's channels, or -1
   */
  public record Entry(String name, int channel, boolean isVoid) {}
}
