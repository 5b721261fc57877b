package dev.onceback.agent.tool.weave;

import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Guarantees;
import dev.onceback.internal.description.Handling;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.SiteDescription;
import dev.onceback.internal.description.ValueSelection;
import dev.onceback.internal.description.WovenDescription;
import java.util.Collection;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes what the runtime's {@code DescriptionReader} reads, which describes the format. */
final class DescriptionWriter {
  private final StringBuilder out = new StringBuilder();

  private DescriptionWriter() {}

  static String write(WovenDescription description) {
    DescriptionWriter writer = new DescriptionWriter();
    writer.woven(description);
    return writer.out.toString();
  }

  private void woven(WovenDescription woven) {
    site(woven.site());
    flag(woven.guards());
    flag(woven.readsGenerics());
    list(woven.skeletons(), this::text);
    list(woven.classes(), this::generated);
  }

  private void generated(WovenDescription.Generated generated) {
    number(generated.number());
    number(generated.slot());
    text(generated.type());
    flag(generated.adapter());
    flag(generated.fused());
    flag(generated.hasFollowers());
    list(generated.methods(), this::entry);
    list(generated.inherited(), this::text);
    list(generated.delegated(), this::text);
  }

  private void entry(WovenDescription.Entry entry) {
    text(entry.name());
    number(entry.channel());
    flag(entry.isVoid());
  }

  private void site(SiteDescription site) {
    text(site.method());
    shape(site.shape());
    handling(site.handling());
    conventions(site.conventions());
    guarantees(site.guarantees());
    text(site.trial().name());
    flag(site.certain());
    cancel(site.cancel());
    list(site.library(), this::pattern);
    list(site.trusted(), this::pattern);
  }

  private void shape(Shape shape) {
    text(shape.form().name());
    list(shape.slots(), this::slot);
    list(shape.channels(), this::channel);
    list(shape.contexts(), this::number);
    selection(shape.values());
    optional(shape.obstacle(), this::text);
  }

  private void slot(Shape.Slot slot) {
    number(slot.position());
    text(slot.type());
    text(slot.adapter());
    optional(slot.adapterSignature(), this::text);
  }

  private void channel(Channel channel) {
    number(channel.slot());
    text(channel.name());
    text(channel.descriptor());
    text(channel.role().name());
    list(channel.parameters(), this::text);
    flag(channel.varargs());
    flag(channel.returnsValue());
    signs(channel.signs());
    list(channel.values(), this::operand);
    list(channel.echoes(), this::number);
    list(channel.closeable(), this::number);
  }

  private void signs(FailureSigns signs) {
    optional(signs.error(), this::operand);
    flag(signs.takesException());
    optional(signs.throwing(), this::operand);
    optional(signs.verdict(), this::operand);
    flag(signs.successIs());
    optional(signs.status(), this::operand);
    list(signs.ok(), this::text);
    optional(signs.required(), this::operand);
    list(signs.probed(), this::number);
  }

  private void operand(Operand operand) {
    number(operand.position());
    list(operand.getters(), this::text);
  }

  private void selection(ValueSelection selection) {
    text(selection.container().name());
    number(selection.count());
    list(selection.names(), this::text);
  }

  private void handling(Handling handling) {
    optional(handling.identity(), this::text);
    optional(handling.synchrony(), this::text);
    flag(handling.mayEndUnseen());
    optional(handling.cancelQuery(), this::text);
    flag(handling.hidesLambdas());
    flag(handling.inbound());
    list(new TreeSet<>(handling.testedTypes()), this::text);
  }

  private void conventions(Conventions conventions) {
    optional(conventions.failCode(), this::text);
    optional(conventions.failValue(), this::expression);
    optional(conventions.exception(), this::member);
    optional(conventions.partial(), this::expression);
    list(conventions.closeGetters(), this::text);
    list(conventions.closeMethods(), this::member);
  }

  private void expression(Expression expression) {
    text(expression.form().name());
    number(expression.number());
    optional(expression.member(), this::member);
    text(expression.method());
    list(expression.operands(), this::expression);
  }

  private void member(Member member) {
    text(member.type());
    optional(member.method(), this::text);
    number(member.arity());
  }

  private void guarantees(Guarantees guarantees) {
    text(guarantees.mode().name());
    flag(guarantees.defers());
    optional(guarantees.executor(), this::member);
    flag(guarantees.throwsToCallback());
    number(guarantees.timeoutNanos());
    text(guarantees.tracing().name());
    flag(guarantees.wrapsSubclasses());
    flag(guarantees.waitsForever());
  }

  private void cancel(Cancel cancel) {
    text(cancel.handle().name());
    number(cancel.position());
    text(cancel.callbackMethod());
    text(cancel.method());
  }

  private void pattern(ClassPattern pattern) {
    text(pattern.text());
    text(pattern.type());
    flag(pattern.subtypes());
    optional(pattern.method(), this::text);
  }

  private <T> void list(Collection<T> elements, Consumer<? super T> writer) {
    elements.forEach(writer);
    out.append(']');
  }

  private <T> void optional(@Nullable T value, Consumer<? super T> writer) {
    if (value == null) {
      out.append('~');
    } else {
      writer.accept(value);
    }
  }

  private void flag(boolean flag) {
    out.append(flag ? 'T' : 'F');
  }

  private void number(Number number) {
    out.append(number).append(',');
  }

  private void text(String text) {
    number(text.length());
    out.append(text);
  }
}
