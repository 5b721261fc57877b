package dev.onceback.it.release;

import dev.onceback.it.harness.Build;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The public API of the built jars, as lines of {@code subject: fact}. It spells each declaration
 * itself, because what {@code toGenericString} prints depends on the JDK.
 */
final class ApiListing {
  /** Starts the fact about a member that whoever implements or applies the type must supply. */
  static final String REQUIRED = "requires ";

  private static final Path JUNIT = Build.ROOT.resolve("junit/target/onceback-junit.jar");
  private static final int MODIFIERS =
      Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  private final SortedSet<String> lines = new TreeSet<>();

  private ApiListing() {}

  static List<String> read() throws IOException, ReflectiveOperationException {
    ApiListing listing = new ApiListing();
    try (URLClassLoader libraries = loader(Build.RUNTIME, JUNIT);
        URLClassLoader agent = loader(Build.AGENT)) {
      listing.addJar(Build.RUNTIME, "dev/onceback/", libraries);
      listing.addJar(JUNIT, "dev/onceback/junit/", libraries);
      Class<?> main = agent.loadClass("dev.onceback.agent.cli.Main");
      Stream.of(main.getMethods())
          .filter(method -> method.getName().equals("run"))
          .forEach(method -> listing.addMethod(main, method));
    }
    return List.copyOf(listing.lines);
  }

  /** Takes JUnit from the tests' class path, and Onceback only from these jars. */
  private static URLClassLoader loader(Path... jars) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      urls.add(jar.toUri().toURL());
    }
    ClassLoader others =
        new ClassLoader(ApiListing.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("dev.onceback.")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    return new URLClassLoader(urls.toArray(URL[]::new), others);
  }

  private void addJar(Path path, String folder, ClassLoader loader)
      throws IOException, ReflectiveOperationException {
    ModuleDescriptor module = ModuleFinder.of(path).findAll().iterator().next().descriptor();
    lines.add(path.getFileName() + ": module " + module.name());
    module.exports().stream()
        .filter(exported -> !exported.isQualified())
        .forEach(exported -> lines.add(path.getFileName() + ": exports " + exported.source()));
    try (JarFile jar = new JarFile(path.toFile())) {
      for (String file : jar.stream().map(JarEntry::getName).toList()) {
        if (file.matches(folder + "[^/-]+\\.class")) {
          Class<?> type = loader.loadClass(file.replace(".class", "").replace('/', '.'));
          if (isApi(type)) {
            addType(type);
          }
        }
      }
    }
  }

  private void addType(Class<?> type) throws IllegalAccessException {
    add(type, modifiers(type.getModifiers()) + kind(type) + variables(type.getTypeParameters()));
    addSupertypes(type, type);
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      addAnnotation(type, annotation);
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor.getModifiers())) {
        add(type, declaration(constructor, "new"));
      }
    }
    for (Field field : members(type, Class::getFields, Class::getDeclaredFields)) {
      if (isVisible(field.getModifiers()) && isOwn(field.getDeclaringClass())) {
        addField(type, field);
      }
    }
    for (Method method : members(type, Class::getMethods, Class::getDeclaredMethods)) {
      if (isVisible(method.getModifiers()) && isOwn(method.getDeclaringClass())) {
        addMethod(type, method);
      }
      if (Modifier.isAbstract(method.getModifiers())
          && method.getDefaultValue() == null
          && method.getDeclaringClass() != Annotation.class) {
        add(type, REQUIRED + method.getName() + parameters(method));
      }
    }
  }

  private static <T> List<T> members(
      Class<?> type, Function<Class<?>, T[]> inherited, Function<Class<?>, T[]> declared) {
    return Stream.concat(Stream.of(inherited.apply(type)), Stream.of(declared.apply(type)))
        .toList();
  }

  /** Lists indirect ones too, so that a type may be put in between. */
  private void addSupertypes(Class<?> subject, Class<?> type) {
    List<Type> supertypes = new ArrayList<>(List.of(type.getGenericInterfaces()));
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
      supertypes.add(type.getGenericSuperclass());
    }
    for (Type supertype : supertypes) {
      Class<?> raw =
          (Class<?>) (supertype instanceof ParameterizedType p ? p.getRawType() : supertype);
      if (isApi(raw)) {
        add(subject, "is a " + supertype.getTypeName());
      }
      if (isOwn(raw)) {
        addSupertypes(subject, raw);
      }
    }
  }

  private void addAnnotation(Class<?> type, Annotation annotation) {
    if (annotation instanceof Target target) {
      Stream.of(target.value()).forEach(element -> add(type, "@Target " + element));
    } else if (annotation instanceof Retention retention) {
      add(type, "@Retention " + retention.value());
    } else if (annotation instanceof Repeatable repeatable) {
      add(type, "@Repeatable " + repeatable.value().getName());
    } else if (annotation instanceof Inherited || annotation instanceof FunctionalInterface) {
      add(type, "@" + annotation.annotationType().getSimpleName());
    }
  }

  private void addField(Class<?> type, Field field) throws IllegalAccessException {
    boolean constant =
        Modifier.isStatic(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class);
    String declared = modifiers(field.getModifiers()) + field.getGenericType().getTypeName();
    add(
        type,
        (field.isEnumConstant() ? "constant" : declared)
            + " "
            + field.getName()
            + (constant ? " = " + field.get(null) : ""));
  }

  private void addMethod(Class<?> type, Method method) {
    if (method.isSynthetic()) {
      return;
    }
    Object value = method.getDefaultValue();
    add(
        type,
        declaration(method, method.getGenericReturnType().getTypeName() + " " + method.getName())
            + (value == null ? "" : " default " + Arrays.deepToString(new Object[] {value})));
  }

  private void add(Class<?> type, String fact) {
    lines.add(type.getName() + ": " + fact);
  }

  private static String declaration(Executable member, String head) {
    String variables = variables(member.getTypeParameters());
    Type[] thrown = member.getGenericExceptionTypes();
    return modifiers(member.getModifiers())
        + (variables.isEmpty() ? "" : variables + " ")
        + head
        + parameters(member)
        + (thrown.length == 0 ? "" : " throws " + names(thrown, ", "));
  }

  private static String parameters(Executable member) {
    String types = names(member.getGenericParameterTypes(), ", ");
    return "(" + (member.isVarArgs() ? types.replaceFirst("\\[]$", "...") : types) + ")";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(each ->
                Arrays.equals(each.getBounds(), new Type[] {Object.class})
                    ? each.getName()
                    : each.getName() + " extends " + names(each.getBounds(), " & "))
            .collect(Collectors.joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(separator));
  }

  private static String kind(Class<?> type) {
    if (type.isAnnotation()) {
      return "@interface";
    }
    if (type.isEnum()) {
      return "enum";
    }
    if (type.isRecord()) {
      return "record";
    }
    return (type.isSealed() ? "sealed " : "") + (type.isInterface() ? "interface" : "class");
  }

  private static String modifiers(int modifiers) {
    return Modifier.toString(modifiers & MODIFIERS) + " ";
  }

  private static boolean isApi(Class<?> type) {
    return isVisible(type.getModifiers())
        && !type.getName().startsWith("dev.onceback.internal.")
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static boolean isOwn(Class<?> type) {
    return type.getName().startsWith("dev.onceback.");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
