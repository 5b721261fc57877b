package dev.onceback.agent.core.config;

import java.util.List;
import java.util.Locale;

/** Finds the word that a user probably meant. */
final class Spelling {
  private static final int LONGEST_COMPARED = 64;

  // Other words for "off" and "on", which by their spelling may be nearer to the opposite.
  private static final List<String> NO = List.of("false", "no", "0", "none", "disable", "disabled");
  private static final List<String> YES = List.of("true", "yes", "1", "enable", "enabled");

  private Spelling() {}

  static String nearest(String typed, List<String> words) {
    String best = words.get(0);
    for (String word : words) {
      if (distance(typed, word) < distance(typed, best)) {
        best = word;
      }
    }
    return best;
  }

  /** {@code on, off. Did you mean 'off'?} */
  static String listAndSuggest(String typed, List<String> words) {
    String lower = typed.toLowerCase(Locale.ROOT);
    String meant = NO.contains(lower) ? "off" : YES.contains(lower) ? "on" : typed;
    return String.join(", ", words) + ". Did you mean '" + nearest(meant, words) + "'?";
  }

  static boolean isSlipFor(String typed, String word) {
    return distance(typed, word) <= (typed.length() < 7 ? 1 : 2);
  }

  /** Insertions, deletions, substitutions and swaps of neighbours, ignoring case. */
  static int distance(String typed, String word) {
    String a =
        typed.substring(0, Math.min(typed.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][word.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= word.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitute = cost[i - 1][j - 1] + (a.charAt(i - 1) == word.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(substitute, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == word.charAt(j - 2)
            && a.charAt(i - 2) == word.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][word.length()];
  }
}
