package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.ClassSource;
import dev.onceback.agent.core.match.NameFilter;
import dev.onceback.agent.core.match.Planner;
import dev.onceback.agent.core.match.SubtypeFilter;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Applies the rules to the classes of any class loader, and keeps none of the loaders alive. */
final class ClassSelector {
  private final List<Rule> rules;
  private final NameFilter filter;
  private final ClassLoader platform = ClassLoader.getPlatformClassLoader();

  /** By a loader's unnamed module, whose equality, unlike a loader's, nobody can override. */
  private final Map<Module, View> views = new WeakHashMap<>();

  /** What is known of one loader's classes. */
  private final class View {
    final ClassSource source;
    final SubtypeFilter subtypes;

    /** Worth keeping while classes are loading, and not afterwards. */
    volatile WeakReference<@Nullable Planner> planner = new WeakReference<>(null);

    View(ClassLoader loader, boolean inJdk) {
      source = new LoaderSource(loader);
      subtypes = filter.forSubtypes(source, inJdk);
    }
  }

  ClassSelector(List<Rule> rules) {
    this.rules = rules;
    this.filter = new NameFilter(rules);
    // Loads the filters' classes now: the JVM cannot load one while it is offering us that very
    // one.
    chooses(null, "java/lang/Object", new byte[0]);
    chooses(platform, "sun/Nothing", new byte[0]);
  }

  /** Whether a class is worth parsing. */
  boolean chooses(@Nullable ClassLoader loader, String name, byte[] classFile) {
    boolean inJdk = isJdk(loader) && !name.startsWith("jdk/proxy");
    return filter.matchesName(name, inJdk)
        || (filter.needsSupertypes(inJdk)
            && !NameFilter.isOffLimits(name) // It may be a class that the next line needs.
            && view(loader).subtypes.matches(name, classFile));
  }

  boolean mayChooseFrom(@Nullable ClassLoader loader) {
    return !isJdk(loader) || filter.namesJdk();
  }

  boolean chooses(Class<?> loaded) {
    String name = loaded.getName().replace('.', '/');
    boolean inJdk = isJdk(loaded.getClassLoader());
    return filter.matchesName(name, inJdk)
        || (filter.needsSupertypes(inJdk)
            && view(loaded.getClassLoader()).subtypes.matches(loaded));
  }

  Planner plannerFor(@Nullable ClassLoader loader) {
    View view = view(loader);
    Planner planner = view.planner.get();
    if (planner == null) {
      planner = new Planner(rules, view.source);
      view.planner = new WeakReference<>(planner);
    }
    return planner;
  }

  private boolean isJdk(@Nullable ClassLoader loader) {
    return loader == null || loader == platform;
  }

  private View view(@Nullable ClassLoader loader) {
    ClassLoader seeing = loader == null ? platform : loader;
    synchronized (views) {
      View view = views.get(seeing.getUnnamedModule());
      if (view == null) {
        view = new View(seeing, isJdk(loader));
        views.put(seeing.getUnnamedModule(), view);
      }
      return view;
    }
  }
}
