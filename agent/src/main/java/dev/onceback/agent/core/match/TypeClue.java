package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.match.Clue.Opinion;
import dev.onceback.agent.core.match.Clue.Standing;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.shape.Part;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.Vocabulary;
import dev.onceback.internal.shape.Words;
import org.jspecify.annotations.Nullable;

/** What speaks against a candidate in its callback's type. */
enum TypeClue implements Clue {
  /** {@code onNext(T)}, with or without a completion after it. */
  STREAM(Standing.IN_PRESET) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      for (CallbackType callback : it.callbacks()) {
        for (Part<ResolvedMethod> part : callback.parts()) {
          String name = part.method().name();
          boolean sole =
              it.isSole() && (FlowClue.isKeptForReply(it) || isErrorAndValueCallback(it));
          if (Vocabulary.meansStream(name) && part.role().bringsValues() && !sole) {
            return new Opinion(null, "its callback's " + name + " may be called many times");
          }
        }
      }
      return null;
    }

    private boolean isErrorAndValueCallback(Candidate it) {
      return it.signs().takesException()
          && it.success().arity() > 1
          && (it.typeWords().last().equals("callback")
              || (it.rule().preset() == null && NameClue.promiseOneReply(it)));
    }
  },

  /** {@code onOpen()} beside a success and a failure. */
  FURTHER_METHODS(Standing.IN_PRESET) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      for (CallbackType callback : it.callbacks()) {
        for (ResolvedMethod other : callback.otherAbstractMethods()) {
          String name = other.name();
          boolean companion =
              Vocabulary.meansProgress(name)
                  || Vocabulary.stem(name).equals("subscribe")
                  || (Vocabulary.isSuccess(it.success().name())
                      && it.rule().preset() == null
                      && (!other.isVoid() || Words.of(name).hasAny(words("cancel timeout")))
                      && !Vocabulary.isStream(name));
          if (!companion && !isHook(it, other)) {
            return new Opinion(null, "its callback's " + name + " suggests a listener");
          }
        }
      }
      return null;
    }

    // Such as onStart(), in a type that is in every other way a completion.
    private boolean isHook(Candidate it, ResolvedMethod other) {
      return it.rule().preset() == null
          && other.arity() == 0
          && it.typeWords().endsWithAny(words("callback completion"))
          && Vocabulary.isSuccess(it.success().name())
          && it.shape().has(Role.FAILURE)
          && !Vocabulary.meansSuccess(other.name());
    }
  },

  /** An adapter class of a listener has bodies for all its events, and they are many. */
  NO_ABSTRACT_METHOD(Standing.IN_PRESET) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.againstIf(
          !it.callback().hasAbstractPart() && !Vocabulary.isSuccess(it.success().name()),
          "its callback has no abstract method");
    }
  },

  /** {@code T onCompleted()} needs a future to put that value in. */
  RETURNS_VALUE(Standing.IN_PRESET) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.againstIf(
          it.shape().form() == Shape.Form.RETURNS_VALUE
              && !(it.shape().has(Role.FAILURE)
                  && Vocabulary.isSuccess(it.success().name())
                  && ReturnTypes.isHandle(it.returned(), it.types())),
          "its callback returns a value, and the method no future to hold it");
    }
  },

  /** {@code query(sql, onNext, onError)}. */
  PARAMETER_NAME(Standing.IN_PRESET) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      if (!it.isConventional()) {
        return null;
      }
      Words words = it.parameterWords();
      boolean listener =
          words.all().size() == 2
              && (words.first().equals("on")
                  ? Vocabulary.isStream(words.last())
                  : Vocabulary.isFailure(words.first())
                      && words.endsWithAny(words("handler listener consumer")));
      return Opinion.againstIf(
          listener, "its parameter " + it.parameterName() + " is named as a listener");
    }
  },

  /** {@code log(String message, Throwable cause)}. */
  LOGGER(Standing.MATCHED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.againstIf(
          it.typeWords().last().equals("logger")
              || words("log warn debug trace info").contains(it.success().name()),
          "its callback is a logger");
    }
  },

  /** {@code execute(Runnable)}, whatever stands beside it. */
  EXECUTOR(Standing.MATCHED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      ResolvedMethod success = it.success();
      return Opinion.againstIf(
          success.arity() == 1
              && success.typeName(0).equals("java.lang.Runnable")
              && !Vocabulary.meansSuccess(success.name()),
          "its callback's " + success.name() + " is given a task, as an executor is");
    }
  },

  /** {@code Disposable.dispose()}. */
  RESOURCE(Standing.IN_PRESET) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      for (CallbackType callback : it.callbacks()) {
        ResolvedMethod sole = callback.soleMethod();
        if (sole != null
            && words("dispose close cancel release unsubscribe").contains(sole.name())) {
          return new Opinion(null, "its callback's " + sole.name() + " suggests a resource");
        }
      }
      return null;
    }
  },

  /** {@code onError(Context, Throwable)}, or one that takes an exception and nothing else. */
  ERROR_HANDLER(Standing.IN_PRESET) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      Channel channel = it.shape().channels().get(0);
      Words type = it.typeWords();
      Operand error = channel.signs().error();
      boolean namedSo =
          Vocabulary.meansFailure(it.callback().erasure().getSimpleName())
              && type.endsWithAny(words("handler listener"));
      boolean completes =
          error == null
              || !error.isWhole()
              || !channel.values().isEmpty()
              || Vocabulary.meansSuccess(channel.name())
              || type.hasAny(words("callback complete completed completion done result"));
      return Opinion.againstIf(
          it.isSole() && (Vocabulary.meansFailure(channel.name()) || namedSo || !completes),
          "its callback looks like an error handler");
    }
  },

  /** {@code finish(Throwable, Callback next)}. */
  STEP(Standing.MATCHED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      ResolvedMethod sole = it.callback().soleMethod();
      return Opinion.againstIf(
          sole != null
              && sole.arity() > 0
              && sole.parameters.get(sole.arity() - 1).asErasure().getName().endsWith("Callback"),
          "its callback's "
              + it.success().name()
              + " takes a callback of its own, as a step of the work does");
    }
  },

  /** {@code process(Exchange)}, whose argument merely has a place for an error. */
  TASK(Standing.MATCHED) {
    @Override
    public @Nullable Opinion read(Candidate it) {
      Channel channel = it.shape().channels().get(0);
      boolean bare =
          it.shape().form() == Shape.Form.OUTCOME
              && channel
                  .values()
                  .contains(
                      new Operand(
                          channel.signs().operands().isEmpty()
                              ? -1
                              : channel.signs().operands().get(0).position()));
      return Opinion.againstIf(
          bare
              && (it.typeWords().last().equals("task")
                  || words("process execute run apply").contains(channel.name())),
          "its callback's " + channel.name() + " reads as work to do, not as a completion");
    }
  };

  private final Standing heardUpTo;

  TypeClue(Standing heardUpTo) {
    this.heardUpTo = heardUpTo;
  }

  @Override
  public Standing heardUpTo() {
    return heardUpTo;
  }
}
