package dev.coppice.deployment;

import java.util.Locale;

/** Every setting that Coppice reads itself. Those of Kafka's clients pass through under {@code kafka.}. */
public enum Setting {
    HOST("quarkus.http.host"),
    PORT("quarkus.http.port"),
    BOOTSTRAP_SERVERS("kafka.bootstrap.servers"),
    KAFKA_PORT("coppice.broker.port"),
    DATA("coppice.data"),
    PLUGINS("coppice.plugins"),
    ADVERTISED_URL("coppice.advertised-url"),
    REARRANGE("coppice.rearrange"),
    LINK_PRICE("coppice.price.link"),
    MEMBER_PRICE("coppice.price.member"),
    IDLE_SEARCH("coppice.idle-search"),
    DAMPING("coppice.damping.enabled"),
    DAMPING_FAILURES("coppice.damping.failures"),
    DAMPING_HOLD("coppice.damping.hold-seconds"),
    DAMPING_MAX_HOLD("coppice.damping.max-hold-seconds"),
    DAMPING_MEMORY("coppice.damping.memory-seconds"),
    PARTITIONS("coppice.partitions"),
    REPLICAS("coppice.replicas"),
    TOPIC_PREFIX("coppice.topics.prefix"),
    MAX_EVENT_RECORD_BYTES("coppice.topics.max-event-bytes"),
    MAX_PLAN_RECORD_BYTES("coppice.topics.max-plan-bytes"),
    CONTROL_ADD_LINKS("coppice.control.add-links"),
    OPENFLOW_CERTIFICATE("coppice.openflow.tls.certificate"),
    OPENFLOW_KEY("coppice.openflow.tls.key"),
    OPENFLOW_TRUSTED("coppice.openflow.tls.trusted"),
    OPENFLOW_PLAINTEXT("coppice.openflow.allow-plaintext"),
    OPENFLOW_ROLES("coppice.openflow.roles"),
    OPENFLOW_GUARDS("coppice.openflow.guards"),
    OPENFLOW_SWITCH_TIMEOUT("coppice.openflow.switch-timeout-seconds"),
    OPENFLOW_QUERY_INTERVAL("coppice.openflow.query-interval-seconds"),
    OPENFLOW_PORT_CHANNELS("coppice.openflow.port-channels"),
    OPENFLOW_PORT_JOINS("coppice.openflow.port-joins-per-second"),
    CONTROLLER_USERNAME("coppice.controller.username"),
    CONTROLLER_PASSWORD("coppice.controller.password"),
    CONTROLLER_TRUSTED("coppice.controller.tls.trusted"),
    CONTROLLER_POLL("coppice.controller.poll-ms"),
    CONTROLLER_GRACE("coppice.controller.grace-seconds"),
    READ_TOKEN("coppice.auth.read-token"),
    WRITE_TOKEN("coppice.auth.write-token"),
    ANONYMOUS("coppice.auth.anonymous");

    private final String key;

    Setting(String key) {
        this.key = key;
    }

    public String key() {
        return key;
    }

    /** The environment variable for this setting. */
    public String variable() {
        return variableOf(key);
    }

    static String variableOf(String key) {
        return key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }
}
