package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CandidateFilter;
import dev.onceback.agent.core.match.ClassHeader;
import dev.onceback.agent.core.match.ClassSource;
import dev.onceback.agent.core.match.NameFilter;
import dev.onceback.agent.core.match.Planner;
import dev.onceback.agent.core.match.SubtypeFilter;
import dev.onceback.internal.description.ClassNames;
import dev.onceback.internal.system.PeriodicTask;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Applies the rules to the classes of any class loader, and keeps none of the loaders alive. */
final class ClassSelector {
  private final List<Rule> rules;
  private final boolean listsAll;
  private final NameFilter filter;
  private final ClassLoader platform = ClassLoader.getPlatformClassLoader();

  /** By a loader's unnamed module, whose equality, unlike a loader's, nobody can override. */
  private final Map<Module, View> views = Collections.synchronizedMap(new WeakHashMap<>());

  /** What is known of one loader's classes. */
  private final class View {
    final ClassSource source;
    final SubtypeFilter subtypes;

    final CandidateFilter candidates;

    /** Worth keeping while classes are loading, and not afterwards. */
    volatile @Nullable Planner planner;

    /** How many of the {@link Expiry}'s rounds there have been since that was last wanted. */
    volatile int idleRounds;

    View(ClassLoader loader, boolean inJdk) {
      source = new LoaderSource(loader);
      subtypes = filter.forSubtypes(source, inJdk);
      candidates = new CandidateFilter(source, listsAll);
    }
  }

  /** Lets go of a view's planner once it has not been wanted for five seconds. */
  private static final class Expiry extends PeriodicTask {
    private static final int IDLE_ROUNDS = 50;

    private final View view;

    Expiry(View view) {
      this.view = view;
    }

    @Override
    @SuppressWarnings(
        "NonAtomicVolatileUpdate") // A lost reset only costs reading some classes again.
    protected boolean round() {
      if (++view.idleRounds > IDLE_ROUNDS) {
        view.planner = null;
      }
      return view.planner != null;
    }
  }

  /** One that {@code listsAll} also has classes planned whose methods can only be passed over. */
  ClassSelector(List<Rule> rules, boolean listsAll) {
    this.listsAll = listsAll;
    this.rules = rules;
    this.filter = new NameFilter(rules);
    // Loads the filters' classes now: the JVM cannot load one while it is offering us that very
    // one.
    chooses(null, "java/lang/Object", new byte[0]);
    chooses(platform, "sun/Nothing$$", new byte[0]);
    PlannerStart.isRunningHere();
  }

  /** Whether a class is worth parsing. */
  boolean chooses(@Nullable ClassLoader loader, String name, byte[] classFile) {
    if (ClassNames.isProxy(name) && anyIsOurs(ClassHeader.supertypes(classFile))) {
      return false;
    }
    boolean inJdk = isJdk(loader) && !name.startsWith("jdk/proxy");
    return filter.matchesName(name, inJdk)
        || (filter.needsSupertypes(inJdk)
            && !NameFilter.isOffLimits(name) // It may be a class that the next line needs.
            && view(loader).subtypes.matches(name, classFile));
  }

  /** Whether a class that is chosen may have anything to guard. */
  boolean needsPlan(@Nullable ClassLoader loader, String name, byte[] classFile) {
    View view = view(loader);
    return filter.isParticular(name, classFile, view.subtypes)
        || view.candidates.mayHaveCandidate(classFile);
  }

  /** The same, known better with the planner, which has a price of its own to start. */
  boolean stillNeedsPlan(@Nullable ClassLoader loader, String name, byte[] classFile) {
    return filter.isParticular(name, classFile, view(loader).subtypes)
        || plannerFor(loader).mayTakeFrom(classFile);
  }

  /** Byte Buddy defines proxies of its own interfaces, in initialisers that planning them needs. */
  private static boolean anyIsOurs(List<String> supertypes) {
    for (String supertype : supertypes) {
      if (supertype.startsWith("dev/onceback/agent/")) {
        return true;
      }
    }
    return false;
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
    PlannerStart.ensure();
    View view = view(loader);
    Planner planner = view.planner;
    view.idleRounds = 0;
    if (planner == null) {
      planner = new Planner(rules, view.source, view.candidates);
      view.planner = planner;
      new Expiry(view).request();
    }
    return planner;
  }

  /** A class is being redefined, so what was read of its loader's classes may no longer hold. */
  void forget(@Nullable ClassLoader loader) {
    views.remove((loader == null ? platform : loader).getUnnamedModule());
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isJdk(@Nullable ClassLoader loader) {
    return loader == null || loader == platform;
  }

  private View view(@Nullable ClassLoader loader) {
    ClassLoader seeing = loader == null ? platform : loader;
    Module key = seeing.getUnnamedModule();
    View view = views.get(key);
    if (view == null) {
      View fresh =
          new View(seeing, isJdk(loader)); // Outside the map's lock, as it may load classes.
      view = Objects.requireNonNullElse(views.putIfAbsent(key, fresh), fresh);
    }
    return view;
  }
}
