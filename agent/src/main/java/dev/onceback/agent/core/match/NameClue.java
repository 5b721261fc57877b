package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.flow.Evidence.Fact;
import dev.onceback.agent.core.match.Clue.Opinion;
import dev.onceback.internal.shape.Vocabulary;
import dev.onceback.internal.shape.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What speaks for a candidate by a name alone. These are heard last, and only for a callback that
 * outlives its call. A name cannot show that a completion is owed, so none is reported as missing.
 */
enum NameClue implements Clue {
  /** {@code callMethod(request, RpcCallback)}. */
  TYPE {
    @Override
    public @Nullable Opinion read(Candidate it) {
      Words type = it.typeWords();
      boolean answers = type.hasAny(ANSWERS) && Words.of(it.success().name()).last().endsWith("ed");
      boolean callback =
          type.endsWithAny(words("callback completion continuation")) && !recurs(type);
      return hintIf(
          (answers || callback) && !it.isOnlyParameter(),
          it,
          "its callback's type is named for one reply");
    }
  },

  /** {@code findAsync(query, Consumer<T>)}. */
  METHOD {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return hintIf(
          isAsync(it)
              && !it.listensToFuture()
              && it.success().arity() > 0
              && !recurs(it.typeWords()),
          it,
          "it is named as the asynchronous form of an operation");
    }
  },

  /** {@code close(Runnable onComplete)}. */
  PARAMETER {
    @Override
    public @Nullable Opinion read(Candidate it) {
      Words name = it.parameterWords();
      return hintIf(
          name.hasAny(words("complete completed completion done finish finished")),
          it,
          "its parameter is named for a completion");
    }
  };

  private static final List<String> ANSWERS = words("response reply result");

  private static boolean isAsync(Candidate it) {
    Words method = it.methodWords();
    return method.all().size() > 1
        && (method.first().equals("async") || method.last().equals("async"));
  }

  /** Whether the names say that one operation is answered, whatever the callback's method says. */
  static boolean promiseOneReply(Candidate it) {
    return isAsync(it) || it.typeWords().hasAny(ANSWERS);
  }

  private static boolean recurs(Words type) {
    return Vocabulary.meansStream(String.join("_", type.all()))
        || type.hasAny(
            words(
                "progress partial scan data row frame state status log notification stream timer"));
  }

  private static @Nullable Opinion hintIf(boolean named, Candidate it, String sentence) {
    boolean holds =
        named
            && it.isSole()
            && !it.shape().channels().get(0).returnsValue()
            && !Vocabulary.meansProgress(it.success().name())
            && !Words.of(it.success().name()).first().equals("do")
            && outlivesCall(it);
    return holds ? new Opinion(Verdict.Confidence.POSSIBLE, sentence, true) : null;
  }

  private static boolean outlivesCall(Candidate it) {
    return it.method().isAbstract()
        || it.flow().has(Fact.STORES, Fact.PASSES_ON)
        || !it.flow().carriers().isEmpty();
  }
}
