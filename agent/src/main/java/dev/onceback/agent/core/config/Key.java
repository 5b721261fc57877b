package dev.onceback.agent.core.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every option. */
public enum Key {
  PRESET(Scope.JVM, Form.LIST),
  CONFIG(Scope.JVM, Form.PATH),
  REPORT(Scope.JVM, Form.PATH),
  LOG(Scope.JVM, Form.WORD),
  DUMP(Scope.JVM, Form.PATH),
  JMX(Scope.JVM, Form.WORD),
  GUARDS(Scope.JVM, Form.WORD),

  EXCLUDE(Scope.POLICY, Form.LIST),
  MODE(Scope.POLICY, Form.WORD),
  TICK(Scope.POLICY, Form.WORD),
  THROWS(Scope.POLICY, Form.WORD),
  TIMEOUT(Scope.POLICY, Form.WORD),
  TRACE(Scope.POLICY, Form.WORD),
  SUBCLASSES(Scope.POLICY, Form.WORD),
  OVERLOADS(Scope.POLICY, Form.WORD),
  SUFFIX(Scope.POLICY, Form.WORD),
  VALUES(Scope.POLICY, Form.LIST),
  FUTURE(Scope.POLICY, Form.WORD),

  INCLUDE(Scope.DESCRIPTION, Form.LIST),
  LIBRARY(Scope.DESCRIPTION, Form.LIST),
  CALLBACK(Scope.DESCRIPTION, Form.LIST),
  CALLS(Scope.DESCRIPTION, Form.LIST),
  TRUSTED(Scope.DESCRIPTION, Form.LIST),
  REQUIRES(Scope.DESCRIPTION, Form.LIST),
  SUCCESS(Scope.DESCRIPTION, Form.LIST),
  FAILURE(Scope.DESCRIPTION, Form.LIST),
  CANCELLED(Scope.DESCRIPTION, Form.LIST),
  ITEM(Scope.DESCRIPTION, Form.WORD),
  RESULT(Scope.DESCRIPTION, Form.LIST),
  ERROR(Scope.DESCRIPTION, Form.WORD),
  STATUS(Scope.DESCRIPTION, Form.WORD),
  OK(Scope.DESCRIPTION, Form.LIST),
  REQUIRED(Scope.DESCRIPTION, Form.WORD),
  PARTIAL(Scope.DESCRIPTION, Form.WORD),
  FAILCODE(Scope.DESCRIPTION, Form.WORD),
  FAILVALUE(Scope.DESCRIPTION, Form.WORD),
  EXCEPTION(Scope.DESCRIPTION, Form.WORD),
  CONTEXT(Scope.DESCRIPTION, Form.LIST),
  CANCEL(Scope.DESCRIPTION, Form.WORD),
  ADAPTER(Scope.DESCRIPTION, Form.WORD),
  CLOSE(Scope.DESCRIPTION, Form.LIST),
  NAME(Scope.DESCRIPTION, Form.WORD),
  WAITS(Scope.DESCRIPTION, Form.WORD);

  /** What a key applies to. */
  public enum Scope {
    /** The agent as a whole. */
    JVM,
    /** What the user wants. Given outside any rule, it applies to all, presets included. */
    POLICY,
    /** What one library is like. It applies only to the rule that it is given for. */
    DESCRIPTION
  }

  enum Form {
    WORD,
    LIST,
    PATH
  }

  private static final Map<String, Key> BY_WORD = new LinkedHashMap<>();

  static {
    for (Key key : values()) {
      BY_WORD.put(key.word, key);
    }
  }

  private final String word = name().toLowerCase(Locale.ROOT);
  private final Scope scope;
  final Form form;

  Key(Scope scope, Form form) {
    this.scope = scope;
    this.form = form;
  }

  public Scope scope() {
    return scope;
  }

  /** The key as users write it. */
  public String word() {
    return word;
  }

  static @Nullable Key named(String word) {
    return BY_WORD.get(word.toLowerCase(Locale.ROOT));
  }

  static List<String> words() {
    return List.copyOf(BY_WORD.keySet());
  }
}
