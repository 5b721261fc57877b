package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.match.Clue.Opinion;
import dev.onceback.agent.core.match.Clue.Standing;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.Vocabulary;
import dev.onceback.internal.shape.Words;
import java.util.List;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** What speaks for a candidate in its signature. */
enum ShapeClue implements Clue {
  /** {@code done(T value, Throwable error)}, or {@code done(Throwable error)}. */
  TAKES_EXCEPTION {
    @Override
    public @Nullable Opinion read(Candidate it) {
      boolean placed = it.isConventional() || it.success().arity() > 1 || isNamedAsCompletion(it);
      return Opinion.likelyIf(
          it.shape().form() == Shape.Form.ERROR_AND_VALUES && it.signs().takesException() && placed,
          "its callback's " + it.success().name() + " takes an exception");
    }
  },

  /** {@code onSuccess(T)} and {@code onFailure(Exception)}, under whatever names. */
  SUCCESS_AND_FAILURE {
    @Override
    public @Nullable Opinion read(Candidate it) {
      Channel failure = null;
      boolean named = false;
      boolean exception = false;
      for (Channel channel : it.shape().channels()) {
        if (channel.role() == Role.FAILURE) {
          failure = failure == null ? channel : failure;
          named |=
              Vocabulary.meansFailure(channel.name())
                  || Vocabulary.meansOtherEnding(channel.name());
          exception |= channel.signs().takesException();
        }
      }
      if (failure == null
          || it.shape().form() == Shape.Form.TWO_PARAMETERS
          || it.shape().has(Role.ITEM)) {
        return null;
      }
      // Of a success's name, a failure's name and an exception, any two will do.
      String success = it.success().name();
      boolean clear =
          Vocabulary.meansSuccess(success)
              ? named || exception
              : named
                  && (exception
                      || it.typeWords().hasAny(COMPLETION_TYPES)
                      || isOnlyPair(it, failure));
      return Opinion.likelyIf(clear, "its callback has " + success + " and " + failure.name());
    }
  },

  /** {@code (Consumer<T> onValue, Consumer<Throwable> onError)}. */
  TWO_PARAMETERS {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.likelyIf(
          it.shape().form() == Shape.Form.TWO_PARAMETERS && it.isConventional(),
          "it takes one callback for a success and one for a failure");
    }
  },

  /** {@code handle(AsyncResult<T>)}, {@code run(Status)} or {@code onComplete(DatabaseError)}. */
  TAKES_OUTCOME {
    @Override
    public @Nullable Opinion read(Candidate it) {
      for (Channel channel : it.shape().channels()) {
        FailureSigns signs = channel.signs();
        if (signs.operands().isEmpty() || signs.takesException() || it.shape().has(Role.FAILURE)) {
          continue;
        }
        int position = signs.operands().get(0).position();
        String type = Type.getType(channel.parameters().get(position)).getClassName();
        boolean wrapper = !channel.values().isEmpty() && !channel.values().get(0).isWhole();
        boolean answer = Words.ofType(type).endsWithAny(words("result response reply outcome"));
        boolean clear =
            (it.takesFullOutcome() && (it.isConventional() || wrapper))
                || signs.throwing() != null
                || isNamedAsCompletion(it)
                || (answer && !it.typeWords().hasAny(words("consumer listener function")));
        return Opinion.likelyIf(
            clear,
            "its callback's "
                + channel.name()
                + " takes "
                + (type.contains(".")
                    ? "a " + type.substring(type.lastIndexOf('.') + 1)
                    : "a status")
                + ", which tells success from failure");
      }
      return null;
    }
  },

  /** {@code operationComplete(ResponseFuture)}, or a listener that a future passes itself to. */
  TAKES_FINISHED_FUTURE {
    @Override
    public @Nullable Opinion read(Candidate it) {
      boolean future = false;
      for (Generic parameter : it.isSole() ? it.success().parameters : List.<Generic>of()) {
        future |= DeclaredType.of(parameter, it.types()).isFuture();
      }
      return Opinion.likelyIf(
          future && (Vocabulary.meansSuccess(it.success().name()) || it.listensToFuture()),
          "its callback's " + it.success().name() + " takes the finished future");
    }
  },

  /** {@code readComplete(int code, T value)}, whatever the number turns out to mean. */
  COMPLETES_WITH_CODE {
    @Override
    public @Nullable Opinion read(Candidate it) {
      ResolvedMethod sole = it.success();
      boolean coded = false;
      for (int i = 0; it.isSole() && i < sole.arity(); i++) {
        DeclaredType type = DeclaredType.of(sole.parameters.get(i), it.types());
        coded |=
            (i == 0 && sole.arity() > 1 && type.name().equals("int"))
                || type.words().hasAny(words("status code"))
                || (type.words().hasAny(words("event")) && hasCode(type));
      }
      return Opinion.likelyIf(
          coded && Vocabulary.meansSuccess(sole.name()),
          "its callback's " + sole.name() + " is named as a completion, and takes a code");
    }

    private boolean hasCode(DeclaredType event) {
      for (String getter :
          words("getResultCode getStatusCode getStatus getCode resultCode statusCode")) {
        if (event.getter(getter) != null) {
          return true;
        }
      }
      return false;
    }
  },

  /** {@code future.addListener(Runnable)}. One for a single outcome is a {@link FlowClue}'s. */
  LISTENS_TO_FUTURE {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.possibleIf(
          it.listensToFuture()
              && it.isSole()
              && !it.method().getName().startsWith("then")
              && it.methodWords()
                  .hasAny(
                      words("listener listen callback complete completion done finished always"))
              && !it.methodWords()
                  .hasAny(words("success failure error progress cancel cancellation")),
          "it adds a listener to a future, which ends once");
    }
  },

  /** {@code Ack.call(Object...)}. */
  ACKNOWLEDGEMENT {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.possibleIf(
          it.isSole()
              && (it.typeWords().last().equals("ack")
                  || it.typeWords().first().startsWith("acknowledg")),
          "its callback is named as an acknowledgement");
    }
  },

  /** {@code ResultCallback.onResult(T)}: the type's name and its method's must agree. */
  NAMED_AS_COMPLETION {
    @Override
    public @Nullable Opinion read(Candidate it) {
      String name = it.success().name();
      return Opinion.possibleIf(
          it.isSole()
              && it.typeWords().hasAny(COMPLETION_TYPES)
              && Vocabulary.meansSuccess(name)
              && !Words.of(name)
                  .hasAny(words("success succeeded successful")), // That is one outcome.
          "its callback and its " + name + " are both named for a completion");
    }
  };

  /** The words by which a type is named as a completion. */
  private static final List<String> COMPLETION_TYPES =
      words(
          "callback closure completion complete done result response reply ack promise continuation");

  @Override
  public Standing heardUpTo() {
    return Standing.NAMED;
  }

  /** Such as {@code onLoad} and {@code onError}, and nothing else. */
  private static boolean isOnlyPair(Candidate it, Channel failure) {
    return it.callback().methods().size() == 2
        && Vocabulary.hasPrefix(it.success().name(), "on")
        && Vocabulary.hasPrefix(failure.name(), "on");
  }

  private static boolean isNamedAsCompletion(Candidate it) {
    return Vocabulary.meansSuccess(it.success().name()) || it.typeWords().hasAny(COMPLETION_TYPES);
  }
}
