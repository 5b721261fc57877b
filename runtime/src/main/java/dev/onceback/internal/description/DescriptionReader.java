package dev.onceback.internal.description;

import dev.onceback.internal.call.Policy;
import dev.onceback.internal.call.Trial;
import dev.onceback.internal.shape.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Reads the text in which a woven class describes a site. <b>Every later release must read what any
 * release has written</b>, so a change to these records needs a new {@link
 * WovenDescription#FORMAT}, and a branch here for the older ones.
 *
 * <p>A record is its components in order. A number ends in a comma, a flag is {@code T} or {@code
 * F}, a text or an enum constant is its length and then its characters, a list ends in {@code ]},
 * and null is {@code ~}. This runs on a program's first guarded call, so it uses no lambdas and no
 * reflection, which take milliseconds to link.
 */
public final class DescriptionReader {
  private final String source;
  private int position;

  private DescriptionReader(String source) {
    this.source = source;
  }

  public static WovenDescription read(String text) {
    return new DescriptionReader(text).woven();
  }

  private WovenDescription woven() {
    return new WovenDescription(site(), flag(), flag(), texts(), classes());
  }

  private WovenDescription.Generated generated() {
    return new WovenDescription.Generated(
        number(), number(), text(), flag(), flag(), flag(), entries(), texts(), texts());
  }

  private WovenDescription.Entry entry() {
    return new WovenDescription.Entry(text(), number(), flag());
  }

  private SiteDescription site() {
    return new SiteDescription(
        text(),
        shape(),
        handling(),
        conventions(),
        guarantees(),
        constant(Trial.values()),
        flag(),
        cancel(),
        patterns(),
        patterns());
  }

  private Shape shape() {
    return new Shape(
        constant(Shape.Form.values()),
        slots(),
        channels(),
        numbers(),
        selection(),
        isAbsent() ? null : text());
  }

  private Shape.Slot slot() {
    return new Shape.Slot(number(), text(), text(), isAbsent() ? null : text());
  }

  private Channel channel() {
    return new Channel(
        number(),
        text(),
        text(),
        constant(Role.values()),
        texts(),
        flag(),
        flag(),
        signs(),
        operands(),
        numbers(),
        numbers());
  }

  private FailureSigns signs() {
    return new FailureSigns(
        isAbsent() ? null : operand(),
        flag(),
        isAbsent() ? null : operand(),
        isAbsent() ? null : operand(),
        flag(),
        isAbsent() ? null : operand(),
        texts(),
        isAbsent() ? null : operand(),
        numbers());
  }

  private Operand operand() {
    return new Operand(number(), texts());
  }

  private ValueSelection selection() {
    return new ValueSelection(constant(ValueSelection.Container.values()), number(), texts());
  }

  private Handling handling() {
    return new Handling(
        isAbsent() ? null : text(),
        isAbsent() ? null : text(),
        flag(),
        isAbsent() ? null : text(),
        flag(),
        flag(),
        Set.copyOf(texts()));
  }

  private Conventions conventions() {
    return new Conventions(
        isAbsent() ? null : text(),
        isAbsent() ? null : expression(),
        isAbsent() ? null : member(),
        isAbsent() ? null : expression(),
        texts(),
        members());
  }

  private Expression expression() {
    return new Expression(
        constant(Expression.Form.values()),
        number(),
        isAbsent() ? null : member(),
        text(),
        expressions());
  }

  private Member member() {
    return new Member(text(), isAbsent() ? null : text(), number());
  }

  private Guarantees guarantees() {
    return new Guarantees(
        constant(Policy.Mode.values()),
        flag(),
        isAbsent() ? null : member(),
        flag(),
        wide(),
        constant(Policy.Tracing.values()),
        flag(),
        flag());
  }

  private Cancel cancel() {
    return new Cancel(constant(Cancel.Handle.values()), number(), text(), text());
  }

  private ClassPattern pattern() {
    return new ClassPattern(text(), text(), flag(), isAbsent() ? null : text());
  }

  private List<WovenDescription.Generated> classes() {
    List<WovenDescription.Generated> all = new ArrayList<>();
    while (hasElement()) {
      all.add(generated());
    }
    return List.copyOf(all);
  }

  private List<WovenDescription.Entry> entries() {
    List<WovenDescription.Entry> all = new ArrayList<>();
    while (hasElement()) {
      all.add(entry());
    }
    return List.copyOf(all);
  }

  private List<String> texts() {
    List<String> all = new ArrayList<>();
    while (hasElement()) {
      all.add(text());
    }
    return List.copyOf(all);
  }

  private List<ClassPattern> patterns() {
    List<ClassPattern> all = new ArrayList<>();
    while (hasElement()) {
      all.add(pattern());
    }
    return List.copyOf(all);
  }

  private List<Shape.Slot> slots() {
    List<Shape.Slot> all = new ArrayList<>();
    while (hasElement()) {
      all.add(slot());
    }
    return List.copyOf(all);
  }

  private List<Channel> channels() {
    List<Channel> all = new ArrayList<>();
    while (hasElement()) {
      all.add(channel());
    }
    return List.copyOf(all);
  }

  private List<Integer> numbers() {
    List<Integer> all = new ArrayList<>();
    while (hasElement()) {
      all.add(number());
    }
    return List.copyOf(all);
  }

  private List<Operand> operands() {
    List<Operand> all = new ArrayList<>();
    while (hasElement()) {
      all.add(operand());
    }
    return List.copyOf(all);
  }

  private List<Member> members() {
    List<Member> all = new ArrayList<>();
    while (hasElement()) {
      all.add(member());
    }
    return List.copyOf(all);
  }

  private List<Expression> expressions() {
    List<Expression> all = new ArrayList<>();
    while (hasElement()) {
      all.add(expression());
    }
    return List.copyOf(all);
  }

  private boolean hasElement() {
    return !skips(']');
  }

  private boolean isAbsent() {
    return skips('~');
  }

  private boolean skips(char mark) {
    boolean found = source.charAt(position) == mark;
    position += found ? 1 : 0;
    return found;
  }

  private boolean flag() {
    return source.charAt(position++) == 'T';
  }

  private int number() {
    return Math.toIntExact(wide());
  }

  private long wide() {
    int start = position;
    position = source.indexOf(',', start) + 1;
    return Long.parseLong(source, start, position - 1, 10);
  }

  private String text() {
    int length = number();
    position += length;
    return source.substring(position - length, position);
  }

  private <E extends Enum<E>> E constant(E[] constants) {
    String name = text();
    for (E constant : constants) {
      if (constant.name().equals(name)) {
        return constant;
      }
    }
    throw new IllegalArgumentException("A woven class names the unknown constant " + name);
  }
}
