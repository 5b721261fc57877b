package dev.onceback.agent.tool.report;

import dev.onceback.internal.finding.Kind;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** How kinds are shown. They are taken by label, since a newer agent's report may have more. */
final class KindLabels {
  /** Those that lose or repeat an outcome come first; those we do not know, last. */
  static final Comparator<String> GRAVEST_FIRST =
      Comparator.<String>comparingInt(label -> known(label).map(KindLabels::rank).orElse(100))
          .thenComparing(Comparator.naturalOrder());

  private KindLabels() {}

  static List<String> labels() {
    return Arrays.stream(Kind.values()).map(Kind::label).sorted(GRAVEST_FIRST).toList();
  }

  static Optional<Kind> known(String label) {
    return Arrays.stream(Kind.values()).filter(kind -> kind.label().equals(label)).findFirst();
  }

  static String meaning(String label) {
    return known(label).map(Kind::meaning).orElse("A kind from a newer version of Onceback.");
  }

  static String advice(String label) {
    return known(label).map(Kind::advice).orElse("");
  }

  static boolean losesOrRepeatsOutcome(String label) {
    return known(label).filter(kind -> rank(kind) < rank(Kind.CALLED_SYNCHRONOUSLY)).isPresent();
  }

  private static int rank(Kind kind) {
    return switch (kind) {
      case CALLED_TWICE -> 0;
      case NEVER_CALLED -> 1;
      case CALLBACK_THREW -> 2;
      case THREW_AND_CALLED -> 3;
      case CALLED_SYNCHRONOUSLY -> 4;
      case UNGUARDED -> 5;
    };
  }
}
