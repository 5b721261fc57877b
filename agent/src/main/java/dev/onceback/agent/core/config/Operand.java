package dev.onceback.agent.core.config;

import org.jspecify.annotations.Nullable;

/**
 * Something that a callback is given: an argument, as in {@code 1}, or what a getter of that
 * argument returns, as in {@code 0.cause}.
 */
public record Operand(int position, @Nullable String getter) {
  static Operand parse(String text, Setting setting) {
    int dot = text.indexOf('.');
    int position = setting.number(dot < 0 ? text : text.substring(0, dot), 0);
    return new Operand(position, dot < 0 ? null : setting.identifier(text.substring(dot + 1)));
  }
}
