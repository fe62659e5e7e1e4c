package dev.coppice.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.text.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The jars of one folder, under one class loader, so that a plug-in's libraries can lie beside it. It reads their service
 * files itself, since {@link java.util.ServiceLoader} cannot say which jar or class it has failed on.
 */
public final class PluginFolder {
    private static final String SERVICES = "META-INF/services/";
    private static final int LONGEST_SERVICE_FILE = 1 << 16;
    private static final Pattern NAME = Pattern.compile("[^\\p{C}\\s]([^\\p{C}]{0,62}[^\\p{C}\\s])?");

    /** The classes that a jar names for each service, and what has been loaded from it. */
    private record Jar(String name, URL url, Map<String, List<String>> providers, List<String> loaded) {}

    private final List<Jar> jars = new ArrayList<>();
    private final ClassLoader loader;

    /** Reports each jar that cannot be read, and leaves it out. */
    public PluginFolder(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(PluginFolder::isJar).sorted().forEach(this::read);
        } catch (IOException e) {
            PluginFaults.report(folder.toString(), "cannot be read as a folder: " + e);
        }
        URL[] urls = jars.stream().map(Jar::url).toArray(URL[]::new);
        loader = new URLClassLoader("plugins", urls, PluginFolder.class.getClassLoader());
    }

    public boolean isEmpty() {
        return jars.isEmpty();
    }

    /**
     * Creates the providers of a service, in the order of their jars' names. Reports and leaves out each that fails or
     * repeats a name.
     *
     * @param noun what the user calls such a plug-in
     * @param guard wraps a provider, which is then only called through it
     * @param builtIn the names that are taken
     */
    public <T> List<T> load(
            Class<T> service,
            String noun,
            UnaryOperator<T> guard,
            Function<T, String> nameOf,
            Collection<String> builtIn) {
        Map<String, String> owners = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        builtIn.forEach(name -> owners.put(name, "Coppice itself"));
        List<T> plugins = new ArrayList<>();
        for (Jar jar : jars) {
            for (String provider : jar.providers().getOrDefault(service.getName(), List.of())) {
                try {
                    T plugin = guard.apply(create(service, provider));
                    String name = nameOf.apply(plugin);
                    if (name == null || !NAME.matcher(name).matches()) {
                        skip(jar, provider, "its name must be 1 to 64 printable characters");
                    } else if (owners.putIfAbsent(name, jar.name()) != null) {
                        skip(
                                jar,
                                provider,
                                owners.get(name) + " has a " + noun + " " + Wording.quote(name) + " already");
                    } else {
                        plugins.add(plugin);
                        PluginFaults.loaded(name);
                        jar.loaded().add(noun + " " + Wording.quote(name));
                    }
                } catch (Throwable fault) {
                    skip(jar, provider, PluginFaults.describe(fault));
                }
            }
        }
        return List.copyOf(plugins);
    }

    /** For each jar, a line that says what has been loaded from it. */
    public List<String> listing() {
        return jars.stream()
                .map(jar -> "plug-in " + jar.name() + ": "
                        + (jar.loaded().isEmpty() ? "no move or format" : String.join(", ", jar.loaded())))
                .toList();
    }

    private <T> T create(Class<T> service, String provider) throws ReflectiveOperationException {
        Class<?> type = Class.forName(provider, true, loader);
        if (!service.isAssignableFrom(type)) {
            throw new ClassCastException("it does not implement " + service.getName());
        }
        return service.cast(type.getConstructor().newInstance());
    }

    private static void skip(Jar jar, String provider, String why) {
        PluginFaults.report(jar.name(), "has " + provider + " left out: " + why);
    }

    // Hidden files are what editors and macOS leave behind.
    private static boolean isJar(Path file) {
        String name = file.getFileName().toString();
        return name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith(".");
    }

    private void read(Path file) {
        String name = file.getFileName().toString();
        Map<String, List<String>> providers = new TreeMap<>();
        try (JarFile jar = new JarFile(file.toFile())) {
            for (JarEntry entry : jar.stream()
                    .filter(entry -> entry.getName().startsWith(SERVICES))
                    .toList()) {
                try (InputStream text = jar.getInputStream(entry)) {
                    providers.put(entry.getName().substring(SERVICES.length()), classNames(text));
                }
            }
            jars.add(new Jar(name, file.toUri().toURL(), providers, new ArrayList<>()));
        } catch (IOException | SecurityException e) {
            PluginFaults.report(name, "is left out, since it cannot be read as a jar: " + e.getMessage());
        }
    }

    private static List<String> classNames(InputStream serviceFile) throws IOException {
        return new String(serviceFile.readNBytes(LONGEST_SERVICE_FILE), UTF_8)
                .lines()
                .map(line -> line.replaceAll("\uFEFF|#.*", "").strip())
                .filter(line -> !line.isEmpty())
                .distinct()
                .toList();
    }
}
