package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.deployment.PortCheck;
import dev.coppice.service.config.Logs;
import dev.coppice.service.kafka.EmbeddedBroker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.utils.internals.SecurityUtils;

/** A broker that demands SASL over TLS, and on which the user coppice has just the ACLs that the manual lists. */
final class SecuredBroker implements AutoCloseable {
    static final String PASSWORD = "password-of-the-test";
    static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" ";

    private static final Pattern ACL_ROW =
            Pattern.compile("(?m)^\\| (Topic|Group|TransactionalId) \\| `(.+)`, (prefixed|literal) \\| (.+) \\|$");

    private final Path folder;
    private final Path keys;
    private final int port = PortCheck.anyFree();
    private EmbeddedBroker broker;

    SecuredBroker(Path folder) throws Exception {
        Logs.silenceUntilConfigured();
        this.folder = folder;
        keys = folder.resolve("keys.p12");
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", keys.toString()));
        keytool.addAll(List.of(
                ("-genkeypair -keyalg EC -dname CN=broker -ext SAN=ip:127.0.0.1 -storepass " + PASSWORD).split(" ")));
        assertThat(Product.run(new ProcessBuilder(keytool), "").status()).isZero();
        start();

        List<AclBinding> acls = documentedAcls();
        try (Admin admin = Admin.create(adminClient())) {
            admin.createAcls(acls).all().get();
            Product.await()
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                                    .values()
                                    .get()
                                    .size()
                            == acls.size());
        }
    }

    void start() {
        Map<String, String> settings = new HashMap<>(trust());
        settings.put("listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("ssl.keystore.location", keys.toString());
        settings.put("ssl.keystore.password", PASSWORD);
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put(
                "listener.name.clients.plain.sasl.jaas.config",
                LOGIN.formatted("admin")
                        + "password=\"%1$s\" user_admin=\"%1$s\" user_coppice=\"%1$s\";".formatted(PASSWORD));
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        // The controller's listener is plain, so the broker has no name there.
        settings.put("super.users", "User:admin;User:ANONYMOUS");
        broker = EmbeddedBroker.start(folder.resolve("broker"), port, settings);
    }

    String bootstrapServers() {
        return broker.bootstrapServers();
    }

    Map<String, Object> adminClient() {
        return new HashMap<>(client("admin"));
    }

    /** The variables with which the service logs in. */
    Map<String, String> environment() {
        Map<String, String> variables = new HashMap<>();
        client("coppice")
                .forEach((key, value) ->
                        variables.put("KAFKA_" + key.toUpperCase(Locale.ROOT).replace('.', '_'), value));
        return variables;
    }

    @Override
    public void close() {
        broker.close();
    }

    private Map<String, String> client(String user) {
        Map<String, String> settings = new HashMap<>(trust());
        settings.put("bootstrap.servers", bootstrapServers());
        settings.put("security.protocol", "SASL_SSL");
        settings.put("sasl.mechanism", "PLAIN");
        settings.put("sasl.jaas.config", LOGIN.formatted(user) + "password=\"" + PASSWORD + "\";");
        return settings;
    }

    private Map<String, String> trust() {
        return Map.of("ssl.truststore.location", keys.toString(), "ssl.truststore.password", PASSWORD);
    }

    private static List<AclBinding> documentedAcls() {
        List<AclBinding> acls = new ArrayList<>();
        Matcher row = ACL_ROW.matcher(Product.read(Product.ROOT.resolve("docs/kafka.md")));
        while (row.find()) {
            ResourcePattern resource = new ResourcePattern(
                    SecurityUtils.resourceType(row.group(1)),
                    row.group(2),
                    PatternType.valueOf(row.group(3).toUpperCase(Locale.ROOT)));
            for (String operation : row.group(4).split(", ", -1)) {
                acls.add(new AclBinding(
                        resource,
                        new AccessControlEntry(
                                "User:coppice", "*", SecurityUtils.operation(operation), AclPermissionType.ALLOW)));
            }
        }
        return acls;
    }
}
