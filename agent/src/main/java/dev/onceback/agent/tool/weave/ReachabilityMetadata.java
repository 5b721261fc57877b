package dev.onceback.agent.tool.weave;

import com.google.gson.stream.JsonWriter;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.tool.archive.ClassPath;
import dev.onceback.agent.tool.archive.VersionedPath;
import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.Expression;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.SiteDescription;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Tells GraalVM's native-image what the runtime reaches by reflection for the woven methods of one
 * input: the values whose getters it reads, the handles that it cancels, the failures that it
 * makes, and the callbacks whose methods it lists.
 */
final class ReachabilityMetadata {
  private static final Pattern TYPE_ARGUMENT = Pattern.compile("(?<=[<;:+-])L([^<;]+)");

  /**
   * Binary names. Their subtypes are reached too, since the runtime asks an object for its class.
   */
  private final Set<String> declared = new TreeSet<>();

  void add(CallbackMethod method, TypeResolver types) {
    SiteDescription site = method.describe();
    site.shape().slots().forEach(slot -> declared.add(slot.type()));
    // A generic callback's values have the types that the method's signature gives them.
    List<String> arguments =
        TYPE_ARGUMENT
            .matcher(Objects.requireNonNullElse(method.method().getGenericSignature(), ""))
            .results()
            .map(found -> found.group(1).replace('/', '.'))
            .toList();
    declared.addAll(arguments);
    Conventions conventions = site.conventions();
    for (Channel channel : site.shape().channels()) {
      channel.parameters().forEach(parameter -> add(Type.getType(parameter)));
      List<Operand> operands = new ArrayList<>(channel.signs().operands());
      operands.addAll(channel.values());
      Stream.ofNullable(channel.signs().required()).forEach(operands::add);
      for (Operand operand : operands) {
        String type = Type.getType(channel.parameters().get(operand.position())).getClassName();
        for (String start : Stream.concat(Stream.of(type), arguments.stream()).toList()) {
          follow(start, operand.then(conventions.closeGetters()).getters(), types);
        }
      }
    }
    if (site.cancel().handle() != Cancel.Handle.NONE
        || site.handling().cancelQuery() != null
        || conventions.failValue() != null
        || conventions.partial() != null) {
      declared.add(method.owner().getName());
      add(Type.getReturnType(method.method().getDescriptor()));
      Stream.of(Type.getArgumentTypes(method.method().getDescriptor())).forEach(this::add);
    }
    Stream.ofNullable(site.guarantees().executor()).forEach(member -> add(member, types));
    Stream.ofNullable(conventions.exception()).forEach(member -> add(member, types));
    conventions.closeMethods().forEach(member -> add(member, types));
    add(conventions.failValue(), types);
    add(conventions.partial(), types);
  }

  /**
   * The guard of a method with a pair of callbacks examines its overload's adapters like any
   * others.
   */
  void addAdapters(Set<String> generated) {
    generated.stream()
        .filter(name -> name.matches(".*" + Pattern.quote(WrapperClass.MARK) + "\\d+"))
        .forEach(name -> declared.add(name.replace('/', '.')));
  }

  private void add(Type type) {
    if (type.getSort() == Type.OBJECT) {
      declared.add(type.getClassName());
    }
  }

  private void add(Member member, TypeResolver types) {
    member.spellings().stream()
        .filter(name -> types.find(name) != null)
        .forEach(name -> declared.add(name.replace('/', '.')));
  }

  private void add(@Nullable Expression expression, TypeResolver types) {
    if (expression != null) {
      Stream.ofNullable(expression.member()).forEach(member -> add(member, types));
      expression.operands().forEach(operand -> add(operand, types));
    }
  }

  /** Adds the types along a chain of getters. */
  private void follow(String start, List<String> getters, TypeResolver types) {
    TypeDescription type = getters.isEmpty() ? null : types.find(start);
    if (type == null) {
      return;
    }
    types.supertypes(type).stream()
        .flatMap(name -> Stream.ofNullable(types.find(name)))
        .flatMap(each -> each.getDeclaredMethods().stream())
        .filter(
            getter -> getter.getName().equals(getters.get(0)) && getter.getParameters().isEmpty())
        .map(getter -> Type.getReturnType(getter.getDescriptor()))
        .forEach(result -> {
          add(result);
          follow(result.getClassName(), getters.subList(1, getters.size()), types);
        });
  }

  /**
   * Adds the file, in a folder that is named for the first woven class, so that shading keeps it.
   */
  void addTo(SortedMap<String, byte[]> changes, ClassPath classes, TypeResolver types) {
    String first = Objects.requireNonNull(VersionedPath.of(changes.firstKey()).className());
    String folder = first.split(Pattern.quote(WrapperClass.MARK), -1)[0].replace('/', '.');
    changes.put(
        "META-INF/native-image/dev.onceback.woven/" + folder + "/reachability-metadata.json",
        json(reached(classes, types)));
  }

  private Set<String> reached(ClassPath classes, TypeResolver types) {
    Set<String> roots = new HashSet<>(declared);
    roots.removeIf(name -> name.startsWith("java.lang."));
    Set<String> reached = new TreeSet<>(declared);
    for (String name :
        Stream.concat(declared.stream(), classes.classes().keySet().stream()).toList()) {
      TypeDescription type = name.contains(WrapperClass.MARK) ? null : types.find(name);
      Set<String> supertypes = type == null ? Set.of() : types.supertypes(type);
      if (!Collections.disjoint(supertypes, roots)) {
        reached.addAll(supertypes);
      }
    }
    return reached;
  }

  private static byte[] json(Set<String> reached) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject().name("reflection").beginArray();
      for (String type : reached) {
        json.beginObject();
        json.name("type").value(type);
        for (String members :
            List.of(
                "allDeclaredConstructors",
                "allDeclaredFields",
                "allDeclaredMethods",
                "allPublicMethods",
                "allPublicFields")) {
          json.name(members).value(true);
        }
        json.endObject();
      }
      json.endArray().endObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return (text + "\n").getBytes(StandardCharsets.UTF_8);
  }
}
