package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.hasPrefix;
import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.flow.Evidence;
import dev.onceback.agent.core.flow.Evidence.Fact;
import dev.onceback.agent.core.match.Clue.Opinion;
import dev.onceback.agent.core.match.Clue.Standing;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.Vocabulary;
import dev.onceback.internal.shape.Words;
import org.jspecify.annotations.Nullable;

/** What speaks against a candidate in its method's name and signature. */
enum MethodClue implements Clue {
  LACKS_REQUIRED_CALL(Standing.NAMED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      boolean calls = it.rule().selection().calls().isEmpty();
      for (ClassPattern wanted : it.rule().selection().calls()) {
        calls |= it.code().file().code().of(it.method()).calls(wanted);
      }
      return Opinion.againstIf(!calls, "its body calls nothing that the rule's 'calls' names");
    }
  },

  NOT_PUBLIC(Standing.DESCRIBED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.againstIf(!it.method().isPublic(), "it is not public");
    }
  },

  /** {@code Callback wrap(Callback)}. */
  DECORATOR(Standing.DESCRIBED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.againstIf(
          it.returned().equals(it.callback().erasure())
              && !it.listensToFuture()
              && !(it.rule().preset() == null
                  && !it.isOnlyParameter()
                  && ReturnTypes.isCancellation(it.returned(), it.types())),
          "it returns the callback's type, as a decorator does");
    }
  },

  /**
   * {@code setHandler(handler)}, but not {@code setup(callback)}, nor a setter that starts the
   * work.
   */
  SETTER(Standing.DESCRIBED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.againstIf(
          it.isOnlyParameter() && registers(it) && !isFutureOrStartsWork(it),
          "it looks like a setter for a listener");
    }

    private boolean isFutureOrStartsWork(Candidate it) {
      if (it.rule().preset() != null || it.listensToFuture()) {
        return it.rule().preset() == null;
      }
      if (it.shape().hearsOfFailure() && ReturnTypes.isAwaited(it.owner(), it.types())) {
        return true;
      }
      if (it.method().isAbstract()
          || !it.shape().hearsOfFailure()
          || endsWithRole(it.methodWords())) {
        return false;
      }
      Evidence flow = it.flow();
      return flow.has(Fact.CALLS) && !flow.has(Fact.COLLECTS) && !it.code().isKeptByOwner(flow);
    }
  },

  /** {@code onMessage(listener)}, or a reactive type's {@code doOnEvent(hook)}. */
  NAMED_FOR_EVENT(Standing.DESCRIBED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      String name = it.method().getName();
      boolean event =
          (hasPrefix(name, "on") && (Vocabulary.meansFailure(name) || Vocabulary.meansStream(name)))
              || hasPrefix(name, "doOn")
              || hasPrefix(name, "doAfter");
      return Opinion.againstIf(event && !it.listensToFuture(), REGISTRATION);
    }
  },

  /** Beside {@code removeListener(listener)}, a listener is kept until it is taken back. */
  HAS_REMOVER(Standing.DESCRIBED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      String remover = it.code().removerOf(it.callback().erasure());
      boolean own = it.listensToFuture() && it.rule().preset() == null;
      return Opinion.againstIf(
          remover != null
              && !own
              && (it.shape().hearsOfFailure() || registers(it) || it.isOnlyParameter()),
          remover + " takes its callback back, and would not know it by its guard");
    }
  },

  /** {@code subscribe(topic, listener)}, unless the callback reads as an acknowledgement. */
  SUBSCRIPTION(Standing.IN_PRESET) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      Words words = it.methodWords();
      boolean watches = words.hasAny(words("watch observe"));
      boolean subscribes =
          watches
              || it.method().getName().equals("register")
              || words.startsWithAny(words("on stream streaming"))
              || words.hasAny(words("subscribe watcher observer listen listener consume"))
              || String.join("", words.all()).contains("foreach");
      boolean acknowledged = isAcknowledgement(it) && !(watches && it.isOnlyParameter());
      return Opinion.againstIf(
          subscribes && !acknowledged && !(it.listensToFuture() && it.rule().preset() == null),
          "it looks like a subscription");
    }

    private boolean isAcknowledgement(Candidate it) {
      String success = it.success().name();
      if (it.shape().has(Role.FAILURE)) {
        return it.shape().form() != Shape.Form.TWO_PARAMETERS && Vocabulary.meansSuccess(success);
      }
      // In onDisconnect(path, callback), "on" says when the work is done, and names no event.
      boolean scheduled =
          it.methodWords().first().equals("on")
              && Vocabulary.meansSuccess(success)
              && (!it.isOnlyParameter() || it.shape().hearsOfFailure());
      return scheduled
          || it.shape().form() == Shape.Form.STATUS
          || (it.isConventional() && !hasPrefix(success, "handle"));
    }
  },

  /** {@code addListener(listener, executor)}, where the shape is not beyond doubt. */
  REGISTRATION_WITH_MORE(Standing.MATCHED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      boolean plain = it.isConventional() && it.callback().isPlain();
      boolean registers = registers(it) && (endsWithRole(it.methodWords()) || !isAnswered(it));
      return Opinion.againstIf(registers && !plain && !it.listensToFuture(), REGISTRATION);
    }

    private boolean isAnswered(Candidate it) {
      return it.shape().hearsOfFailure() || Vocabulary.meansSuccess(it.success().name());
    }
  },

  /** {@code cancel(request, listener)}, or {@code notifierFailed(error, notifier)}. */
  ONLY_IDENTIFIES(Standing.MATCHED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      boolean identifies =
          EvidenceReader.isNamedAsCancellation(it.method())
              || it.methodWords().last().equals("failed");
      return Opinion.againstIf(
          identifies && it.method().isAbstract() && !it.isConventional(),
          "it is named as if its callback only said which call is meant");
    }
  },

  /** {@code boolean containsCallback(callback)}. */
  QUERY(Standing.MATCHED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      String name = it.method().getName();
      return Opinion.againstIf(
          it.returned().represents(boolean.class)
              && (hasPrefix(name, "contains") || hasPrefix(name, "has")),
          "it only asks after its callback");
    }
  },

  /** {@code Flux<T> doFinally(hook)}. */
  RETURNS_PIPELINE(Standing.MATCHED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.againstIf(
          ReturnTypes.isPipeline(it.returned(), it.types())
              && !(ReturnTypes.isFluent(it.method(), it.types()) && it.shape().hearsOfFailure()),
          "it returns a " + it.returned().getSimpleName() + ", which calls it for each subscriber");
    }
  },

  /** {@code List<T> find(query, listener)}: what returns the result itself owes none. */
  RETURNS_RESULT(Standing.MATCHED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      boolean plain = it.isConventional() && it.callback().isPlain();
      return Opinion.againstIf(
          !plain
              && !ReturnTypes.suitsCall(it.method(), it.types())
              && !it.typeWords().last().equals("callback"),
          "it returns a " + it.returned().getSimpleName() + ", and not a future or a handle");
    }
  };

  private static final String REGISTRATION = "it looks like the registration of a listener";

  private final Standing heardUpTo;

  MethodClue(Standing heardUpTo) {
    this.heardUpTo = heardUpTo;
  }

  @Override
  public Standing heardUpTo() {
    return heardUpTo;
  }

  private static boolean registers(Candidate it) {
    return it.methodWords().startsWithAny(words("set add remove register with"))
        || it.methodWords().endsWithAny(words("handler listener"));
  }

  /** Whether a method is named for the kind of object that it takes, as {@code addListener} is. */
  static boolean endsWithRole(Words method) {
    return method.all().size() > 1 && method.endsWithAny(words("listener callback handler"));
  }
}
