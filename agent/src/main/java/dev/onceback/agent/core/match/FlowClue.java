package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import dev.onceback.agent.core.flow.Evidence;
import dev.onceback.agent.core.flow.Evidence.Fact;
import dev.onceback.agent.core.match.Clue.Opinion;
import dev.onceback.agent.core.match.Clue.Standing;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.shape.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/**
 * What the method's body says, for a candidate or against it. That it calls its callback once,
 * before it returns, proves nothing: {@code withLock(action)} does so too.
 */
enum FlowClue implements Clue {
  /** It is kept under a key, and taken out when it is called. */
  KEPT_FOR_REPLY {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return isKeptForReply(it)
          ? new Opinion(
              Verdict.Confidence.POSSIBLE,
              it.flow().describe(Fact.COLLECTS)
                  + ", and "
                  + it.flow().describe(Fact.KEEPS_FOR_REPLY, Fact.TAKES_OUT))
          : null;
    }
  },

  /** It is called from a stage that runs however a future ends. */
  GIVEN_TO_FUTURE {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return needsProof(it) && it.flow().has(Fact.FOLLOWS_FUTURE) && it.flow().has(Fact.CALLS)
          ? new Opinion(
              Verdict.Confidence.POSSIBLE, String.valueOf(it.flow().describe(Fact.FOLLOWS_FUTURE)))
          : null;
    }
  },

  /** It is called from both the success and the failure of another callback. */
  FORWARDED_TO_COMPLETION {
    @Override
    public @Nullable Opinion read(Candidate it) {
      for (Map.Entry<String, Set<String>> carrier :
          needsProof(it)
              ? it.flow().carriers().entrySet()
              : Set.<Map.Entry<String, Set<String>>>of()) {
        boolean success = false;
        boolean failure = false;
        boolean stream = carrier.getKey().matches(".*(Subscriber|Observer|Operator)");
        for (String method : carrier.getValue()) {
          success |= Vocabulary.meansSuccess(method);
          failure |= Vocabulary.meansFailure(method);
        }
        if (success && failure && !stream && !it.flow().has(Fact.COLLECTS)) {
          String type = carrier.getKey().substring(carrier.getKey().lastIndexOf('/') + 1);
          return new Opinion(
              Verdict.Confidence.POSSIBLE, "a " + type + " calls it on a success and on a failure");
        }
      }
      return null;
    }
  },

  /** {@code future.onSuccess(callback)}, which the future keeps. It runs once, or never. */
  KEPT_BY_FUTURE {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.possibleIf(
          isForOneOutcome(it)
              && needsProof(it)
              && it.code().isKeptByOwner(it.flow())
              && it.flow().has(Fact.CALLS)
              && !it.callback().erasure().getName().startsWith("java."),
          "the future keeps it for its one result");
    }
  },

  UNREADABLE {
    @Override
    public @Nullable Opinion read(Candidate it) {
      String sentence = it.flow().describe(Fact.UNREADABLE);
      return sentence == null ? null : new Opinion(null, sentence);
    }
  },

  /** It only compares the callback, or removes it from a collection. */
  WITHDRAWAL {
    @Override
    public @Nullable Opinion read(Candidate it) {
      return Opinion.againstIf(
          !it.method().isAbstract() && it.code().withdraws(it.method(), it.position()),
          "it only takes its callback back, or asks after it");
    }
  },

  CALLED_IN_LOOP {
    @Override
    public @Nullable Opinion read(Candidate it) {
      String loop = it.flow().callsOnlyInLoop(it.success().name());
      return Opinion.againstIf(
          loop != null && !isKeptForReply(it),
          loop + " calls it in a loop, as it would a listener or a visitor");
    }
  },

  /** It builds a request that reports progress to the callback, for something else to send. */
  ONLY_PROGRESS {
    @Override
    public @Nullable Opinion read(Candidate it) {
      boolean progress = false;
      for (ResolvedMethod other : it.callback().otherAbstractMethods()) {
        progress |= Vocabulary.meansProgress(other.name()) && it.flow().calls(other.name());
      }
      for (Channel channel : it.shape().channels()) {
        progress &= !it.flow().calls(channel.name());
      }
      return Opinion.againstIf(
          progress
              && !it.returned().isPrimitive()
              && !ReturnTypes.isFuture(it.returned(), it.types()),
          "its code reports progress to its callback, and never completes it");
    }
  },

  /** It makes a task or a request around the callback, for something else to start. */
  STORED_IN_RESULT {
    @Override
    public @Nullable Opinion read(Candidate it) {
      TypeDescription returned = it.returned();
      boolean stored = false;
      for (String holder : it.flow().holders()) {
        TypeDescription type = it.types().find(holder);
        stored |= type != null && it.types().supertypes(type).contains(returned.getName());
      }
      return Opinion.againstIf(
          stored
              && !returned.represents(Object.class)
              && !ReturnTypes.suitsCall(it.method(), it.types()),
          "it stores its callback in the "
              + returned.getSimpleName()
              + " that it returns, and starts nothing");
    }
  },

  /** It joins a list of listeners, which is walked for each event. */
  KEPT_FOR_GOOD {
    @Override
    public @Nullable Opinion read(Candidate it) {
      Evidence flow = it.flow();
      return Opinion.againstIf(
          flow.has(Fact.COLLECTS)
              && flow.has(Fact.CALLS)
              && !flow.has(Fact.TAKES_OUT)
              && !(it.isConventional() && it.callback().isPlain())
              && !it.listensToFuture(),
          flow.describe(Fact.COLLECTS) + " that nothing empties, as it would a listener");
    }
  };

  /**
   * The clues that can speak for a candidate. They are heard only if its signature proves nothing.
   */
  static final List<Clue> SUPPORTING =
      List.of(KEPT_FOR_REPLY, GIVEN_TO_FUTURE, FORWARDED_TO_COMPLETION, KEPT_BY_FUTURE);

  static final List<Clue> OBJECTING =
      List.of(
          UNREADABLE, WITHDRAWAL, CALLED_IN_LOOP, ONLY_PROGRESS, STORED_IN_RESULT, KEPT_FOR_GOOD);

  @Override
  public Standing heardUpTo() {
    return this == UNREADABLE || this == WITHDRAWAL ? Standing.NAMED : Standing.MATCHED;
  }

  /** Whether the callback is such that a body could show it to be a completion. */
  private static boolean needsProof(Candidate it) {
    return it.isSole()
        && it.rule().preset() == null
        && !it.method().isAbstract()
        && !it.shape().channels().get(0).returnsValue()
        && (it.success().arity() > 0 || it.typeWords().last().equals("callback"));
  }

  static boolean isKeptForReply(Candidate it) {
    if (!needsProof(it) || !it.flow().has(Fact.COLLECTS) || !it.flow().has(Fact.CALLS)) {
      return false;
    }
    // A type that is named as a callback needs less: that something takes it out again.
    return (it.typeWords().last().equals("callback")
            && !Vocabulary.meansStream(it.success().name()))
        ? it.flow().has(Fact.TAKES_OUT)
            && !Vocabulary.isSuccess(
                it.callback().erasure().getSimpleName().replace("Callback", ""))
        : it.flow().has(Fact.KEEPS_FOR_REPLY)
            && it.flow().has(Fact.TAKES_BY_KEY)
            && !it.flow().has(Fact.READS_IN_PLACE);
  }

  /** Whether it is a future's listener that a failure would pass by. */
  static boolean isForOneOutcome(Candidate it) {
    return it.listensToFuture()
        && !it.shape().hearsOfFailure()
        && it.methodWords().hasAny(words("success result"));
  }
}
