package dev.coppice.deployment;

import dev.coppice.text.InputException;
import dev.coppice.text.TextInput;
import dev.coppice.text.Wording;
import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * The settings in force: a flag wins over a system property, that over the environment, and that over the file. They
 * hold secrets, so they have no {@code toString}, and an error quotes a value only if it should be a number or a word.
 */
public final class Settings {
    private static final String KAFKA = "kafka.";
    private static final String STREAMS = "kafka-streams.";
    private static final String QUARKUS = "quarkus.";

    private static final Pattern URL = Pattern.compile("(https?://([a-zA-Z\\d.-]+|\\[[\\da-fA-F:]+]):\\d{1,5})/?");

    private final Map<String, String> values;

    private Settings(Map<String, String> values) {
        this.values = Map.copyOf(values);
    }

    /**
     * Reads the given file, else the one that {@code COPPICE_CONFIG} names, else {@code config/application.properties}
     * in the working folder or the installation.
     */
    public static Settings load(@Nullable Path file) {
        Map<String, String> values = new HashMap<>();
        fileInForce(file).ifPresent(found -> values.putAll(read(found)));
        values.putAll(fromEnvironment(System.getenv()));
        values.putAll(asMap(System.getProperties()));
        return of(values);
    }

    /** One setting, for a command that may need no other. What is wrong with the file is left for {@link #load} to say. */
    public static Optional<String> peek(Setting setting, @Nullable Path file) {
        Properties properties = new Properties();
        fileInForce(file).filter(Files::isRegularFile).ifPresent(found -> {
            try (Reader text = TextInput.open(found, warning -> {})) {
                properties.load(text);
            } catch (IOException | IllegalArgumentException | InputException e) {
                properties.clear();
            }
        });
        return Stream.of(
                        System.getProperty(setting.key()),
                        System.getenv(setting.variable()),
                        properties.getProperty(setting.key()))
                .filter(value -> value != null && !value.isBlank())
                .map(String::strip)
                .findFirst();
    }

    public static Settings of(Map<String, String> values) {
        Map<String, String> given = new HashMap<>(values);
        given.replaceAll((key, value) -> value.strip());
        given.values().removeIf(String::isEmpty);
        return new Settings(given);
    }

    /** These settings with one replaced, unless the new value is null, as a flag that was not given is. */
    public Settings with(Setting setting, @Nullable Object value) {
        Map<String, String> changed = new HashMap<>(values);
        if (value != null) {
            changed.put(setting.key(), value.toString());
        }
        return of(changed);
    }

    public Optional<String> text(Setting setting) {
        return Optional.ofNullable(values.get(setting.key()));
    }

    public int number(Setting setting, int least, int most, int otherwise) {
        String text = values.get(setting.key());
        if (text == null) {
            return otherwise;
        }
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw wrong(setting, text, "expected a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    /** A number from 0 up, which may have a fraction. */
    public double amount(Setting setting, double otherwise) {
        return text(setting)
                .map(text -> {
                    if (!text.matches("\\d{1,9}|\\d{0,9}\\.\\d{1,20}")) {
                        throw wrong(setting, text, "expected a number from 0 up, such as 0.25");
                    }
                    return Double.valueOf(text);
                })
                .orElse(otherwise);
    }

    public boolean flag(Setting setting, boolean otherwise) {
        return word(setting, List.of("true", "false")).map(Boolean::valueOf).orElse(otherwise);
    }

    /** The constant whose {@code toString} is the value. */
    public <E extends Enum<E>> E choice(Setting setting, E otherwise) {
        List<E> choices = List.of(otherwise.getDeclaringClass().getEnumConstants());
        List<String> words = choices.stream().map(E::toString).toList();
        return word(setting, words)
                .map(word -> choices.get(words.indexOf(word)))
                .orElse(otherwise);
    }

    /** A scheme, a host and a port. */
    public Optional<URI> url(Setting setting) {
        return text(setting).map(text -> {
            Matcher url = URL.matcher(text);
            if (!url.matches()) {
                throw new InputException(setting.key() + " must have the form http://HOST:PORT or https://HOST:PORT");
            }
            return URI.create(url.group(1));
        });
    }

    /** One of the given lower-case words, in whichever case it was written. */
    private Optional<String> word(Setting setting, List<String> words) {
        return text(setting).map(text -> {
            String word = text.toLowerCase(Locale.ROOT);
            if (!words.contains(word)) {
                throw wrong(setting, text, Wording.suggest(word, words));
            }
            return word;
        });
    }

    /** A fresh map of what every Kafka client is given, such as the servers, TLS and SASL. */
    public Map<String, Object> kafkaClient() {
        return new HashMap<>(under(KAFKA));
    }

    /** What Kafka Streams is given on top of {@link #kafkaClient()}. */
    public Map<String, String> kafkaStreams() {
        return under(STREAMS);
    }

    /** The settings of the HTTP server and the log, under their full names. */
    public Map<String, String> quarkus() {
        Map<String, String> found = new HashMap<>(values);
        found.keySet().removeIf(key -> !key.startsWith(QUARKUS));
        return found;
    }

    private Map<String, String> under(String prefix) {
        return values.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
    }

    // Only known names count: Kubernetes and Kafka's own scripts fill the environment with other KAFKA_ variables.
    static Map<String, String> fromEnvironment(Map<String, String> environment) {
        Stream<String> clients = Stream.of(ProducerConfig.configNames(), ConsumerConfig.configNames())
                .flatMap(Set::stream)
                .map(KAFKA::concat);
        Stream<String> streams = StreamsConfig.configDef().names().stream().map(STREAMS::concat);
        return Stream.of(ownKeys().stream(), clients, streams)
                .flatMap(keys -> keys)
                .distinct()
                .filter(key ->
                        !environment.getOrDefault(Setting.variableOf(key), "").isBlank())
                .collect(Collectors.toMap(key -> key, key -> environment.getOrDefault(Setting.variableOf(key), "")));
    }

    static Map<String, String> read(Path file) {
        Properties properties = new Properties();
        try (Reader text = TextInput.open(file, warning -> {})) {
            properties.load(text);
        } catch (IOException e) {
            throw TextInput.unreadable(file, e);
        } catch (IllegalArgumentException e) {
            throw new InputException(file + ": a backslash starts a broken escape; write it twice", e);
        }
        for (String key : properties.stringPropertyNames()) {
            if (!ownKeys().contains(key) && Stream.of(KAFKA, STREAMS, QUARKUS).noneMatch(key::startsWith)) {
                // What has no dot may be the tail of a secret that was wrapped onto a line of its own.
                String name = key.matches("[\\w-]+(\\.[\\w-]+)+") ? " " + Wording.quote(key) : "";
                throw new InputException(file + ": unknown setting" + name + "; " + Wording.suggest(key, ownKeys()));
            }
        }
        return asMap(properties);
    }

    private static Optional<Path> fileInForce(@Nullable Path given) {
        return Optional.ofNullable(given)
                .or(() -> Optional.ofNullable(System.getenv("COPPICE_CONFIG")).map(Path::of))
                .or(Settings::usualFile);
    }

    private static Optional<Path> usualFile() {
        return Stream.of("", System.getProperty("coppice.home", ""))
                .map(folder -> Path.of(folder, "config", "application.properties"))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static List<String> ownKeys() {
        return Arrays.stream(Setting.values()).map(Setting::key).toList();
    }

    private static Map<String, String> asMap(Properties properties) {
        return properties.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, properties::getProperty));
    }

    private static InputException wrong(Setting setting, String value, String remedy) {
        return new InputException(setting.key() + " cannot be " + Wording.quote(value) + "; " + remedy);
    }
}
