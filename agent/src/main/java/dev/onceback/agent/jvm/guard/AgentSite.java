package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.match.ClassFile;
import dev.onceback.agent.jvm.watch.Watcher;
import dev.onceback.agent.jvm.wrap.TypeTests;
import dev.onceback.agent.jvm.wrap.UnwrappableException;
import dev.onceback.agent.jvm.wrap.WrapperPlanner;
import dev.onceback.internal.description.Handling;
import dev.onceback.internal.description.SiteDescription;
import dev.onceback.internal.guard.GuardSite;
import dev.onceback.internal.guard.Guarding;
import dev.onceback.internal.guard.LibraryBoundary;
import dev.onceback.internal.guard.WrapperFactory;
import dev.onceback.internal.system.StackHeadroom;
import java.util.concurrent.Callable;

/** A site whose wrappers are generated for each class of callback, as that first comes. */
final class AgentSite extends GuardSite {
  private final TypeTests typeTests;

  AgentSite(
      SiteDescription description, ClassFile owner, String location, Module module, boolean on) {
    super(
        description,
        new LibraryBoundary(description, location),
        LibraryBoundary.describe(location, module),
        on);
    typeTests = new TypeTests(owner, description.handling(), boundary);
  }

  @Override
  protected Guarding guard(Class<?> callbackClass, int slot) {
    return generate(
        callbackClass,
        new Callable<>() {
          @Override
          public Guarding call() throws UnwrappableException, ReflectiveOperationException {
            return wrapOrWatch(callbackClass, slot);
          }
        });
  }

  @Override
  protected Guarding adapt(Class<?> type, int slot) {
    return generate(
        type,
        new Callable<>() {
          @Override
          public Guarding call() throws UnwrappableException, ReflectiveOperationException {
            return Guarding.by(
                WrapperPlanner.ofAdapter(type, AgentSite.this, slot).factory(isLone()));
          }
        });
  }

  private static Guarding generate(Class<?> type, Callable<Guarding> work) {
    try {
      return StackHeadroom.callWithPlenty(work);
    } catch (UnwrappableException e) {
      return Guarding.refused(type, String.valueOf(e.getMessage()));
    } catch (Exception | LinkageError e) {
      return new Guarding(
          null, null, "No wrapper could be made for " + type.getName() + ": " + e + ".");
    }
  }

  private boolean isLone() {
    return description.shape().slots().size() == 1;
  }

  private Guarding wrapOrWatch(Class<?> type, int slot)
      throws UnwrappableException, ReflectiveOperationException {
    Handling handling = description.handling();
    String reason = "cannot be wrapped, since " + handling.identity();
    if (handling.identity() == null
        || (description.guarantees().wrapsSubclasses() && !handling.inbound())) {
      try {
        WrapperFactory factory =
            WrapperPlanner.of(type, this, typeTests, slot).factory(!description.needsArguments());
        Watcher.noteWrapped(type);
        return Guarding.by(factory);
      } catch (UnwrappableException e) {
        reason = String.valueOf(e.getMessage());
      }
    }
    // Without that evidence, the guarded method's own calls to a lambda have not been rewritten.
    if (!isLone() || (type.isHidden() && handling.identity() == null)) {
      throw new UnwrappableException(reason + (isLone() ? "" : ", and is one of a pair"));
    }
    try {
      return Watcher.guard(type, this);
    } catch (UnwrappableException e) {
      throw new UnwrappableException(reason + ", and " + e.getMessage());
    }
  }

  @Override
  protected boolean mayBeUnderWay(Class<?> callbackClass) {
    return Watcher.watches(callbackClass);
  }

  @Override
  protected boolean isUnderWay(Object callback) {
    return Watcher.isHandedOn(callback, this);
  }

  @Override
  protected void missedCall() {
    Watcher.missCall();
  }
}
