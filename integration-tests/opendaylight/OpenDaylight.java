import com.typesafe.config.ConfigFactory;
import io.lighty.core.controller.api.LightyServices;
import io.lighty.core.controller.impl.LightyControllerBuilder;
import io.lighty.core.controller.impl.util.ControllerConfigUtils;
import io.lighty.modules.northbound.restconf.community.impl.CommunityRestConfBuilder;
import io.lighty.modules.northbound.restconf.community.impl.config.JsonRestConfServiceType;
import io.lighty.modules.northbound.restconf.community.impl.util.RestConfConfigUtils;
import io.lighty.modules.southbound.openflow.impl.OpenflowSouthboundPlugin;
import io.lighty.modules.southbound.openflow.impl.config.ConfigurationServiceFactory;
import io.lighty.modules.southbound.openflow.impl.util.OpenflowConfigUtils;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.List;
import org.apache.log4j.BasicConfigurator;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.opendaylight.openflowjava.protocol.impl.core.OpenflowDiagStatusProviderImpl;
import org.opendaylight.openflowjava.protocol.impl.core.SwitchConnectionProviderFactoryImpl;
import org.opendaylight.openflowplugin.api.openflow.configuration.ConfigurationService;
import org.opendaylight.openflowplugin.applications.deviceownershipservice.impl.DeviceOwnershipServiceImpl;
import org.opendaylight.openflowplugin.applications.lldpspeaker.LLDPSpeaker;
import org.opendaylight.openflowplugin.applications.lldpspeaker.NodeConnectorInventoryEventTranslator;
import org.opendaylight.openflowplugin.applications.topology.lldp.LLDPActivator;
import org.opendaylight.openflowplugin.applications.topology.lldp.LLDPDiscoveryListener;
import org.opendaylight.openflowplugin.applications.topology.lldp.LLDPLinkAger;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.openflow.config.rev140630.TransportProtocol;
import org.opendaylight.yang.gen.v1.urn.opendaylight.packet.service.rev130709.PacketProcessingService;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.openflow._switch.connection.config.rev160506.SwitchConnectionConfigBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.openflow.applications.lldp.speaker.config.rev160512.LldpSpeakerConfigBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.topology.lldp.discovery.config.rev160511.NonZeroUint32Type;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.topology.lldp.discovery.config.rev160511.TopologyLldpDiscoveryConfigBuilder;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/**
 * OpenDaylight's OpenFlow plugin, link discovery and RESTCONF in one plain process, on loopback, with their usual timers.
 * The arguments are the port for RESTCONF, the port for switches, and the dialect: rests, rfc8040 or draft02.
 */
public class OpenDaylight {
    private static final String ACTORS = """
            akka.remote.netty.tcp.port = %d
            akka.cluster.seed-nodes = ["akka.tcp://opendaylight-cluster-data@127.0.0.1:%<d"]
            """;

    public static void main(String[] args) throws Exception {
        BasicConfigurator.configure();
        Logger.getRootLogger().setLevel(Level.WARN);

        var models = new HashSet<>(OpenflowConfigUtils.OFP_MODELS);
        models.addAll(RestConfConfigUtils.YANG_MODELS);
        var node = ControllerConfigUtils.getDefaultSingleNodeConfiguration(models);
        var actors = node.getActorSystemConfig();
        actors.setConfig(ConfigFactory.parseString(ACTORS.formatted(freePort())).withFallback(actors.getConfig()));
        var controller = new LightyControllerBuilder().from(node).build();
        controller.start().get();
        LightyServices services = controller.getServices();

        startDiscovery(services, startOpenFlow(services, Integer.parseInt(args[1])));
        services.getLightySystemReadyService().onSystemBootReady();

        var restconf = RestConfConfigUtils.getDefaultRestConfConfiguration(services);
        restconf.setHttpPort(Integer.parseInt(args[0]));
        restconf.setWebSocketPort(freePort());
        restconf.setRestconfServletContextPath(args[2].equals("rests") ? "/rests" : "/restconf");
        restconf.setJsonRestconfServiceType(
                args[2].equals("draft02") ? JsonRestConfServiceType.DRAFT_02 : JsonRestConfServiceType.DRAFT_18);
        new CommunityRestConfBuilder().from(restconf).build().start().get();
        System.out.println("OpenDaylight is ready");
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static ConfigurationService startOpenFlow(LightyServices services, int port) throws Exception {
        var settings = OpenflowConfigUtils.getDefaultOfpConfiguration();
        // Otherwise a switch that connects again is dropped for a minute, in silence.
        settings.setDeviceConnectionHoldTimeInSeconds(Uint16.ZERO);
        var listener = new SwitchConnectionProviderFactoryImpl()
                .newInstance(
                        new SwitchConnectionConfigBuilder()
                                .setInstanceName("lab")
                                .setAddress(IpAddressBuilder.getDefaultInstance("127.0.0.1"))
                                .setPort(Uint16.valueOf(port))
                                .setTransportProtocol(TransportProtocol.TCP)
                                .setSwitchIdleTimeout(Uint32.valueOf(15_000))
                                .setUseBarrier(true)
                                .setGroupAddModEnabled(false)
                                .setChannelOutboundQueueSize(Uint16.valueOf(1024))
                                .build(),
                        new OpenflowDiagStatusProviderImpl(services.getDiagStatusService()));
        var plugin = settings.getOpenflowProviderConfig();
        new OpenflowSouthboundPlugin(services, plugin, List.of(listener), null, settings.getFrmConfigBuilder(), null)
                .start()
                .get();
        return new ConfigurationServiceFactory().newInstance(plugin);
    }

    private static void startDiscovery(LightyServices services, ConfigurationService configuration) {
        var ownership = new DeviceOwnershipServiceImpl(services.getEntityOwnershipService());
        ownership.start();
        var speaker = new LLDPSpeaker(
                services.getControllerRpcProviderRegistry().getRpcService(PacketProcessingService.class),
                new LldpSpeakerConfigBuilder().build(),
                ownership);
        new NodeConnectorInventoryEventTranslator<>(services.getBindingDataBroker(), speaker);

        var timers = new TopologyLldpDiscoveryConfigBuilder()
                .setTopologyLldpInterval(new NonZeroUint32Type(Uint32.valueOf(5000)))
                .setTopologyLldpExpirationInterval(new NonZeroUint32Type(Uint32.valueOf(60_000)))
                .setLldpSecureKey("lab")
                .build();
        var notifications = services.getBindingNotificationPublishService();
        var ager = new LLDPLinkAger(
                timers,
                notifications,
                configuration,
                services.getEntityOwnershipService(),
                services.getBindingDataBroker());
        new LLDPActivator(
                services.getNotificationService(),
                new LLDPDiscoveryListener(notifications, ager, services.getEntityOwnershipService()),
                timers);
    }
}
