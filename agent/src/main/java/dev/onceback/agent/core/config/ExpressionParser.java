package dev.onceback.agent.core.config;

import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.Expression.Form;
import dev.onceback.internal.description.Member;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads an {@link Expression}.
 *
 * <pre>
 * choice     chain { "|" chain }
 * chain      start { "." name [ arguments ] }
 * start      number, this, error, timeout, argN, Class arguments, or Class "#" name [ arguments ]
 * arguments  "(" [ choice { "," choice } ] ")"
 * </pre>
 */
final class ExpressionParser {
  /** Bounds the depth of every recursion over an expression. */
  private static final int LONGEST = 1000;

  private final Setting setting;
  private final String text;
  private int at;

  private ExpressionParser(Setting setting) {
    this.setting = setting;
    this.text = setting.value();
  }

  static Expression parse(Setting setting) {
    if (setting.value().length() > LONGEST) {
      throw setting.refuse("it is longer than " + LONGEST + " characters");
    }
    ExpressionParser parser = new ExpressionParser(setting);
    Expression whole = parser.choice();
    if (parser.at < parser.text.length()) {
      throw parser.expected("to end");
    }
    return whole;
  }

  private Expression choice() {
    List<Expression> alternatives = new ArrayList<>();
    do {
      alternatives.add(chain());
    } while (take('|'));
    return alternatives.size() == 1
        ? alternatives.get(0)
        : new Expression(Form.CHOICE, 0, null, "", alternatives);
  }

  private Expression chain() {
    Expression chain = start();
    while (take('.')) {
      String method = setting.identifier(word());
      List<Expression> operands = take('(') ? arguments() : new ArrayList<>();
      operands.add(0, chain);
      chain = new Expression(Form.METHOD, 0, null, method, operands);
    }
    return chain;
  }

  private Expression start() {
    String word = take('-') ? "-" + word() : word();
    if (word.charAt(0) == '-' || Character.isDigit(word.charAt(0))) {
      return simple(Form.NUMBER, setting.number(word, Integer.MIN_VALUE));
    }
    if (word.startsWith("arg") && word.length() > 3 && Character.isDigit(word.charAt(3))) {
      return simple(Form.ARGUMENT, setting.number(word.substring(3), 0));
    }
    return switch (word) {
      case "this" -> simple(Form.RECEIVER, 0);
      case "error" -> simple(Form.ERROR, 0);
      case "timeout" -> simple(Form.TIMEOUT, 0);
      default -> member(word);
    };
  }

  private static Expression simple(Form form, int number) {
    return new Expression(form, number, null, "", List.of());
  }

  private Expression member(String first) {
    StringBuilder name = new StringBuilder(first);
    while (take('.')) {
      name.append('.').append(word());
    }
    if (take('#')) {
      name.append('#').append(word());
    }
    Member member = ValueSyntax.member(name.toString(), setting);
    if (take('(')) {
      return new Expression(Form.FACTORY, 0, member, "", arguments());
    }
    if (member.method() == null) {
      throw setting.refuse(
          Setting.quote(name.toString())
              + " is not this, error, timeout or an argument such as arg0, and a class needs ( or #");
    }
    return new Expression(Form.STATIC_FIELD, 0, member, "", List.of());
  }

  /** What follows an opening parenthesis. */
  private List<Expression> arguments() {
    List<Expression> arguments = new ArrayList<>();
    while (!take(')')) {
      if (!arguments.isEmpty() && !take(',')) {
        throw expected("',' or ')'");
      }
      arguments.add(choice());
    }
    return arguments;
  }

  private String word() {
    skipSpaces();
    int start = at;
    while (at < text.length() && Character.isJavaIdentifierPart(text.charAt(at))) {
      at++;
    }
    if (at == start) {
      throw expected("a name or a number");
    }
    return text.substring(start, at);
  }

  private boolean take(char wanted) {
    skipSpaces();
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private ConfigException expected(String what) {
    String where = at == text.length() ? "the end" : Setting.quote(text.substring(at));
    return setting.refuse("it needs " + what + " at " + where);
  }
}
