package dev.onceback.agent.guard;

import dev.onceback.agent.config.Rule;
import dev.onceback.internal.call.FutureCall;
import dev.onceback.internal.call.Site;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call made by an overload. A generated subclass adds the callback's interface, and so is also
 * what the library is given. Where one object cannot do both, there is a {@link SplitAdapter}.
 */
public abstract class Adapter extends FutureCall<@Nullable Object> {
  /** The site is an Object because generated code may be unable to name its class. */
  protected Adapter(Object site) {
    super((Site) site);
  }

  final GuardSite guardSite() {
    return (GuardSite) site;
  }

  /** A class whose loader sees the library. */
  Class<?> standInClass() {
    return getClass();
  }

  void settleChannel(int channel, @Nullable Object[] arguments) {
    Outcomes outcomes = guardSite().outcomes(channel);
    Throwable error = outcomes.error(arguments, standInClass());
    Object value = null;
    try {
      value = error == null ? outcomes.value(arguments) : null;
    } catch (ReflectiveOperationException e) {
      error = Reflection.causeOf(e);
    }
    settleFuture(error, value);
  }

  @Override
  protected final List<? extends @Nullable Object> resourcesIn(@Nullable Object value) {
    Rule rule = guardSite().rule;
    List<@Nullable Object> resources = new ArrayList<>();
    if (value != null && rule.description().closes()) {
      Collection<?> values =
          switch (rule.overloads().values().container()) {
            case NONE -> List.of(value);
            case LIST -> (List<?>) value;
            case MAP -> ((Map<?, ?>) value).values();
          };
      for (Object each : values) {
        resources.add(Reflection.getIfAble(each, rule.description().closeGetter()));
      }
    }
    return resources;
  }
}
