package dev.coppice.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles two versions of a type, to see that the guard tells a break from an addition. */
class SignaturesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interface T { void a(); }           | interface T { void a(); void b(); }        | requires void b()
            interface T { default void a() {} } | interface T { void a(); }                  | requires void a()
            interface T {}                      | interface T extends Runnable {}            | requires void run()
            interface T { int a(); }            | interface T { long a(); }                  | method int a()
            interface T { void a(); }           | interface T { void a() throws Exception; } | method void a()
            interface T { int MAX = 1; }        | interface T { int MAX = 2; }               | MAX = 1
            enum T { A, B }                     | enum T { B, A }                            | constant 0 A
            enum T { A, B }                     | enum T { A }                               | constant 1 B
            record T(int a, int b) {}           | record T(int b, int a) {}                  | component 0 int a
            record T(int a) {}                  | record T(int a, int b) {}                  | new(int)
            record T(Comparable<T> a) {}        | record T(Comparable<Long> a) {}            | component 0
            class T {}                          | final class T {}                           | extensible
            class T implements Cloneable {}     | class T {}                                 | is Cloneable
            class T { public class U {} }       | class T { class U {} }                     | T$U: class
            """)
    void findsABreak(String before, String after, String found) throws Exception {
        assertThat(Signatures.breaks(lines(before), lines(after))).anyMatch(line -> line.contains(found));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interface T { void a(); } | interface T { default void a() {} default void b() {} }
            enum T { A }              | enum T { A, B }
            record T(int a) {}        | record T(int a, int b) { public T(int a) { this(a, 0); } }
            final class T {}          | class T { public interface U { void a(); } }
            """)
    void allowsAnAddition(String before, String after) throws Exception {
        assertThat(Signatures.breaks(lines(before), lines(after))).isEmpty();
    }

    private List<String> lines(String source) throws IOException, ClassNotFoundException {
        Path out = Files.createTempDirectory(folder, "version");
        Path file = Files.writeString(out.resolve("T.java"), "package dev.coppice.sample; public " + source);
        String[] arguments = {"-proc:none", "-cp", out.toString(), "-d", out.toString(), file.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {out.toUri().toURL()})) {
            return Signatures.of(loader.loadClass("dev.coppice.sample.T")).toList();
        }
    }
}
