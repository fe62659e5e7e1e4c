import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.onlab.packet.ChassisId;
import org.onlab.packet.MacAddress;
import org.onosproject.codec.CodecContext;
import org.onosproject.codec.JsonCodec;
import org.onosproject.codec.impl.CodecManager;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DefaultDevice;
import org.onosproject.net.DefaultLink;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions.OutputInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModEtherInstruction;
import org.onosproject.net.provider.ProviderId;

/**
 * The routes of ONOS that Coppice uses, with ONOS's own codecs and flow identities, in front of four imagined switches: 1
 * reaches 4 through 2 or 3. As in ONOS's flow store, a rule is pending until a later poll finds it on its switch. Routes
 * under /lab change the topology, and tell what a viewer at switch 4 has got.
 */
public class OnosStandIn implements CodecContext {
    private static final ProviderId PROVIDER = new ProviderId("of", "lab");
    private static final String LOGIN = "Basic " + Base64.getEncoder().encodeToString("onos:s3cret".getBytes());
    private static final MacAddress PLAIN = MacAddress.valueOf("01:00:5e:01:01:01");

    private final ObjectMapper mapper = new ObjectMapper();
    private final CodecManager codecs = new CodecManager();
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final List<String> applications = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final Map<Long, DefaultFlowEntry> store = new LinkedHashMap<>();
    /** A switch knows a rule by its match and priority, as {@link FlowRule#equals} does. */
    private final Map<FlowRule, FlowRule> onSwitches = new HashMap<>();
    /** Each change in the copies that leave port 9 of switch 4. */
    private final List<Integer> copies = new ArrayList<>(List.of(0));

    private boolean blank;
    private boolean refusing;

    public static void main(String[] args) throws IOException {
        OnosStandIn onos = new OnosStandIn();
        onos.codecs.activate();
        for (int middle : List.of(2, 3)) {
            onos.connect(point(1, middle), point(middle, 1));
            onos.connect(point(middle, 4), point(4, middle));
        }
        var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[0]));
        HttpServer server = HttpServer.create(address, 0);
        server.setExecutor(onos.thread);
        server.createContext("/", onos::serve);
        server.start();
        System.out.println("The stand-in is ready");
    }

    private void serve(HttpExchange request) throws IOException {
        int status = 200;
        JsonNode answer;
        try {
            boolean known = LOGIN.equals(request.getRequestHeaders().getFirst("Authorization"));
            answer = known
                    ? route(
                            request.getRequestMethod() + " "
                                    + request.getRequestURI().getPath(),
                            mapper.readTree(request.getRequestBody()))
                    : null;
            status = !known ? 401 : answer == null ? 204 : 200;
        } catch (RuntimeException e) {
            status = e instanceof NoSuchElementException ? 404 : 400;
            answer = mapper.createObjectNode().put("code", status).put("message", e.toString());
        }
        try (request) {
            request.sendResponseHeaders(status, answer == null ? -1 : 0);
            if (answer != null) {
                request.getResponseBody().write(mapper.writeValueAsBytes(answer));
            }
        }
    }

    private JsonNode route(String route, JsonNode body) {
        switch (route.replace("/onos/v1", "")) {
            case "GET /devices":
                return list(
                        "devices",
                        Device.class,
                        IntStream.rangeClosed(1, blank ? 0 : 4)
                                .mapToObj(OnosStandIn::device)
                                .toList());
            case "GET /links":
                return list("links", Link.class, blank ? List.of() : links);
            case "POST /flows":
                body.get("flows").forEach(flow -> add(codec(FlowRule.class).decode((ObjectNode) flow, this)));
                return mapper.createObjectNode();
            case "DELETE /flows":
                body.get("flows")
                        .forEach(flow -> remove(store.get(flow.get("flowId").asLong())));
                return null;
            case "POST /lab":
                blank = body.path("blank").asBoolean();
                refusing = body.path("refusing").asBoolean();
                links.removeIf(link -> List.of(link.src(), link.dst())
                        .contains(point(4, body.path("cut").asInt())));
                return null;
            case "GET /lab":
                return list("flows", FlowEntry.class, List.copyOf(store.values()))
                        .set("copies", mapper.valueToTree(copies));
            default:
                List<FlowEntry> flows = List.copyOf(store.values().stream()
                        .filter(flow -> route.equals("GET /onos/v1/flows/" + flow.deviceId()))
                        .toList());
                if (flows.isEmpty()) {
                    throw new NoSuchElementException("Device is not found");
                }
                return list("flows", FlowEntry.class, flows);
        }
    }

    private void add(FlowRule rule) {
        DefaultFlowEntry entry =
                new DefaultFlowEntry(rule, refusing ? FlowEntryState.FAILED : FlowEntryState.PENDING_ADD);
        store.put(rule.id().value(), entry);
        if (!refusing) {
            later(
                    rule,
                    () -> onSwitches.put(rule, rule),
                    () -> entry.setState(
                            entry.state() == FlowEntryState.PENDING_ADD ? FlowEntryState.ADDED : entry.state()));
        }
    }

    private void remove(DefaultFlowEntry entry) {
        if (entry != null) {
            entry.setState(FlowEntryState.PENDING_REMOVE);
            later(entry, () -> onSwitches.remove(entry), () -> store.values().removeIf(stored -> stored == entry));
        }
    }

    /** The source's switch is by far the quickest, so a client that does not wait for the others cuts the stream. */
    private void later(FlowRule rule, Runnable onSwitch, Runnable atPoll) {
        long delay = rule.deviceId().equals(id(1)) ? 1 : 400;
        Runnable change = () -> {
            onSwitch.run();
            int now = copiesFrom(point(1, 9), PLAIN);
            if (now != copies.get(copies.size() - 1)) {
                copies.add(now);
            }
        };
        thread.schedule(change, delay, TimeUnit.MILLISECONDS);
        thread.schedule(atPoll, delay + 100, TimeUnit.MILLISECONDS);
    }

    private int copiesFrom(ConnectPoint in, MacAddress destination) {
        int delivered = 0;
        for (FlowRule rule : onSwitches.values()) {
            var match = List.of(Criteria.matchInPort(in.port()), Criteria.matchEthDst(destination));
            if (!rule.deviceId().equals(in.deviceId())
                    || !rule.selector().criteria().containsAll(match)) {
                continue;
            }
            MacAddress mac = destination;
            for (Instruction instruction : rule.treatment().immediate()) {
                if (instruction instanceof ModEtherInstruction rewrite) {
                    mac = rewrite.mac();
                } else if (instruction instanceof OutputInstruction output) {
                    ConnectPoint out = new ConnectPoint(in.deviceId(), output.port());
                    delivered += out.equals(point(4, 9)) && mac.equals(PLAIN) ? 1 : 0;
                    for (Link link : links) {
                        delivered += link.src().equals(out) ? copiesFrom(link.dst(), mac) : 0;
                    }
                }
            }
        }
        return delivered;
    }

    private void connect(ConnectPoint a, ConnectPoint b) {
        var link = DefaultLink.builder()
                .providerId(PROVIDER)
                .type(Link.Type.DIRECT)
                .state(Link.State.ACTIVE);
        links.add(link.src(a).dst(b).build());
        links.add(link.src(b).dst(a).build());
    }

    private <T> ObjectNode list(String name, Class<T> type, List<T> items) {
        return mapper.createObjectNode().set(name, codec(type).encode(items, this));
    }

    private static Device device(int number) {
        return new DefaultDevice(
                PROVIDER, id(number), Device.Type.SWITCH, "lab", "1", "1", "none", new ChassisId(number));
    }

    private static DeviceId id(int device) {
        return DeviceId.deviceId(String.format("of:%016x", device));
    }

    private static ConnectPoint point(int device, int port) {
        return new ConnectPoint(id(device), PortNumber.portNumber(port, "eth" + port));
    }

    @Override
    public ObjectMapper mapper() {
        return mapper;
    }

    @Override
    public <T> JsonCodec<T> codec(Class<T> type) {
        return codecs.getCodec(type);
    }

    /** The little that the codecs ask of ONOS's services. */
    @Override
    public <T> T getService(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, args) -> switch (method.getName()) {
                    case "registerApplication" -> {
                        if (!applications.contains(args[0])) {
                            applications.add((String) args[0]);
                        }
                        yield new DefaultApplicationId(applications.indexOf(args[0]), (String) args[0]);
                    }
                    case "getAppId" -> new DefaultApplicationId((Short) args[0], applications.get((Short) args[0]));
                    case "isAvailable" -> true;
                    case "getRole" -> MastershipRole.MASTER;
                    case "getLastUpdatedInstant" -> 0L;
                    case "localStatus" -> "connected";
                    case "getDriver" ->
                        Proxy.newProxyInstance(
                                type.getClassLoader(),
                                new Class<?>[] {method.getReturnType()},
                                (driver, asked, none) -> "ovs");
                    default -> null;
                }));
    }
}
