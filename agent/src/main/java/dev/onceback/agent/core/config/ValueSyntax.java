package dev.onceback.agent.core.config;

import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.ValueSelection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the values of options that have a syntax of their own, and refuses bad ones. */
final class ValueSyntax {
  private ValueSyntax() {}

  static ClassPattern pattern(String text, Setting setting) {
    if (text.indexOf('.') < 0 && text.indexOf('/') < 0 && setting.value().contains("::" + text)) {
      throw setting.refuse("colons separate patterns. Did you mean '#" + text + "'?");
    }
    int hash = text.indexOf('#');
    String type = (hash < 0 ? text : text.substring(0, hash)).strip();
    String method = hash < 0 ? null : text.substring(hash + 1).strip();
    boolean subtypes = type.endsWith("+");
    type = (subtypes ? type.substring(0, type.length() - 1) : type).strip().replace('.', '/');
    if (type.endsWith("/class")) {
      throw setting.refuse(Setting.quote(text) + " names a file. Leave out '.class'");
    }
    if (type.endsWith("/") && type.length() > 1) {
      throw setting.refuse(
          Setting.quote(text)
              + " ends in a separator. Did you mean '"
              + type.replace('/', '.')
              + "*'?");
    }
    for (String part : type.split("/", -1)) {
      check(part, text, setting);
    }
    if (method != null) {
      check(method, text, setting);
    }
    return new ClassPattern(text, type, subtypes, method);
  }

  private static void check(String part, String text, Setting setting) {
    boolean valid = !part.isEmpty();
    for (int i = 0; valid && i < part.length(); i++) {
      char c = part.charAt(i);
      valid =
          (c >= 'a' && c <= 'z')
              || c == '*'
              || c == '-'
              || Character.isSurrogate(c)
              || (Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
    }
    if (!valid) {
      throw setting.refuse(
          Setting.quote(text)
              + " is not a pattern like com.acme.*, com.acme.Store+ or com.acme.Store#get*");
    }
  }

  static Member member(String text, Setting setting) {
    int hash = text.indexOf('#');
    String type = (hash < 0 ? text : text.substring(0, hash)).strip().replace('.', '/');
    for (String part : type.split("/", -1)) {
      setting.identifier(part);
    }
    if (hash < 0) {
      return new Member(type, null, -1);
    }
    int slash = text.indexOf('/', hash);
    String method =
        setting.identifier(text.substring(hash + 1, slash < 0 ? text.length() : slash).strip());
    return new Member(type, method, slash < 0 ? -1 : setting.number(text.substring(slash + 1), 0));
  }

  static Operand operand(String text, Setting setting) {
    String[] parts = text.split("\\.", -1);
    List<String> getters = new ArrayList<>();
    for (int i = 1; i < parts.length; i++) {
      getters.add(setting.identifier(parts[i]));
    }
    return new Operand(setting.number(parts[0], 0), getters);
  }

  static Cancel cancel(Setting setting) {
    String text = setting.value();
    int dot = text.indexOf('.');
    if (setting.is("off")) {
      return Cancel.NEVER;
    }
    if (dot <= 0) {
      throw setting.refuse(
          "it takes auto, off, or a handle and its method, such as this.cancel, return.cancel, 0.cancel or onStart.cancel");
    }
    String handle = text.substring(0, dot);
    String method = setting.identifier(text.substring(dot + 1));
    if (Character.isDigit(handle.charAt(0))) {
      return new Cancel(Cancel.Handle.ARGUMENT, setting.number(handle, 0), "", method);
    }
    return switch (handle.toLowerCase(Locale.ROOT)) {
      case "this" -> new Cancel(Cancel.Handle.RECEIVER, -1, "", method);
      case "return" -> new Cancel(Cancel.Handle.RETURNED, -1, "", method);
      default -> new Cancel(Cancel.Handle.CALLBACK, -1, setting.identifier(handle), method);
    };
  }

  static ValueSelection values(Setting setting) {
    List<String> items = setting.items();
    String only = items.size() == 1 ? items.get(0) : "";
    if (only.equalsIgnoreCase("first")) {
      return ValueSelection.FIRST;
    }
    if (only.equalsIgnoreCase("all")) {
      return ValueSelection.ALL;
    }
    if (!only.isEmpty() && !Character.isJavaIdentifierStart(only.charAt(0))) {
      return new ValueSelection(ValueSelection.Container.LIST, setting.number(only, 1), List.of());
    }
    for (String name : items) {
      if (items.indexOf(setting.identifier(name)) != items.lastIndexOf(name)) {
        throw setting.refuse("the name '" + name + "' is given twice");
      }
    }
    return new ValueSelection(ValueSelection.Container.MAP, items.size(), List.copyOf(items));
  }
}
