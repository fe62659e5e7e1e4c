package dev.coppice.api;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a program can rely on in a type, one statement a line. The lines are so chosen that a compatible change only
 * adds some. The exception is {@code requires}, which binds those who implement the type, and so may only go.
 */
final class Signatures {
    private static final String REQUIRES = ": requires ";

    private Signatures() {}

    /** The lines of a type and of the public types within it. */
    static Stream<String> of(Class<?> type) {
        Stream<String> nested = Arrays.stream(type.getDeclaredClasses())
                .filter(inner -> Modifier.isPublic(inner.getModifiers()))
                .flatMap(Signatures::of);
        return Stream.concat(statements(type).stream().map(line -> type.getName() + ": " + line), nested);
    }

    /** What would break a program that was written against the released lines. */
    static List<String> breaks(Collection<String> released, Collection<String> current) {
        Set<String> before = Set.copyOf(released);
        Set<String> now = Set.copyOf(current);
        Stream<String> lost = released.stream()
                .filter(line -> !line.contains(REQUIRES) && !now.contains(line))
                .map(line -> "lost " + line);
        Stream<String> imposed = current.stream()
                .filter(line -> line.contains(REQUIRES) && !before.contains(line))
                .filter(line -> before.contains(line.substring(0, line.indexOf(':')) + ": extensible"))
                .map(line -> "new " + line);
        return Stream.concat(lost, imposed).toList();
    }

    private static List<String> statements(Class<?> type) {
        List<String> lines = new ArrayList<>();
        lines.add(kind(type) + variables(type.getTypeParameters()));
        supertypes(type).distinct().forEach(name -> lines.add("is " + name));
        Object[] constants = type.isEnum() ? type.getEnumConstants() : new Object[0];
        for (int i = 0; i < constants.length; i++) {
            lines.add("constant " + i + " " + ((Enum<?>) constants[i]).name());
        }
        RecordComponent[] components = type.isRecord() ? type.getRecordComponents() : new RecordComponent[0];
        for (int i = 0; i < components.length; i++) {
            lines.add("component " + i + " " + name(components[i].getGenericType()) + " " + components[i].getName());
        }
        Arrays.stream(type.getFields())
                .filter(field -> ours(field) && !field.isEnumConstant())
                .forEach(field -> lines.add(field(field)));
        Arrays.stream(type.getConstructors()).forEach(constructor -> lines.add("new" + parameters(constructor)));
        boolean extensible = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
        if (extensible) {
            lines.add("extensible");
        }
        for (Method method : type.getMethods()) {
            if (ours(method) && !overridesObject(method)) {
                lines.add("method " + method(method));
            }
            if (extensible && Modifier.isAbstract(method.getModifiers()) && method.getDefaultValue() == null) {
                lines.add("requires " + method(method));
            }
        }
        return lines;
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return type.isAnnotation() ? "annotation" : "interface";
        }
        if (type.isEnum() || type.isRecord()) {
            return type.isEnum() ? "enum" : "record";
        }
        return Modifier.isAbstract(type.getModifiers()) ? "abstract class" : "class";
    }

    private static Stream<String> supertypes(Class<?> type) {
        Stream<Type> direct =
                Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
        Stream<Class<?>> raw = Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
        // What the JDK's own types extend differs between JDKs.
        Stream<String> inherited = raw.filter(Signatures::ours).flatMap(Signatures::supertypes);
        return Stream.concat(direct.map(Signatures::name), inherited)
                .filter(name -> !name.matches("Object|Record|Enum<.*"));
    }

    private static boolean ours(Class<?> type) {
        return type.getName().startsWith("dev.coppice.");
    }

    private static boolean ours(Member member) {
        return ours(member.getDeclaringClass()) && !member.isSynthetic();
    }

    private static boolean overridesObject(Method method) {
        return Arrays.stream(Object.class.getMethods())
                .anyMatch(inherited -> inherited.getName().equals(method.getName())
                        && Arrays.equals(inherited.getParameterTypes(), method.getParameterTypes()));
    }

    private static String field(Field field) {
        String line = "field " + Modifier.toString(field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) + " "
                + name(field.getGenericType()) + " " + field.getName();
        // Compilers copy these values into their users.
        boolean inlined = field.getType().isPrimitive() || field.getType() == String.class;
        try {
            return inlined && Modifier.isStatic(field.getModifiers()) ? line + " = " + field.get(null) : line;
        } catch (IllegalAccessException e) {
            throw new LinkageError(line, e);
        }
    }

    private static String method(Method method) {
        return (Modifier.isStatic(method.getModifiers()) ? "static " : "") + name(method.getGenericReturnType()) + " "
                + method.getName() + parameters(method);
    }

    private static String parameters(Executable executable) {
        Type[] thrown = executable.getGenericExceptionTypes();
        return variables(executable.getTypeParameters())
                + "(" + names(executable.getGenericParameterTypes()) + (executable.isVarArgs() ? "..." : "") + ")"
                + (thrown.length == 0 ? "" : " throws " + names(thrown));
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName() + " extends " + names(variable.getBounds()))
                        .collect(joining(", ", "<", ">"));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Signatures::name).collect(joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("java\\.(lang|util)\\.(?=[A-Z])", "");
    }
}
