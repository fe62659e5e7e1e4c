package dev.coppice.net;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The ports that one device has, whether or not they are up, by their numbers. */
public record PortTable(Map<String, PortState> byNumber) {
    /** OpenFlow has no room for more of a name. */
    private static final int LONGEST_NAME = 15;

    /** The speed is 0 if that is not known. */
    public record PortState(String name, boolean isUp, double speedMbps) {}

    public PortTable {
        byNumber = Map.copyOf(byNumber);
    }

    /** With null, the port is gone. */
    public PortTable with(String number, @Nullable PortState state) {
        Map<String, PortState> changed = new HashMap<>(byNumber);
        changed.compute(number, (same, old) -> state);
        return new PortTable(changed);
    }

    public Optional<PortState> find(String number) {
        return Optional.ofNullable(byNumber.get(number));
    }

    /** Of the port with this name, or else of the only one that differs from it in letter case or by being cut short. */
    public Optional<String> numberOf(String name) {
        String cut = name.substring(0, Math.min(name.length(), LONGEST_NAME));
        return only(name::equals).or(() -> only(cut::equalsIgnoreCase));
    }

    /** Why nothing passes a port, as in "port 3 ...", if nothing does. */
    public Optional<String> faultOf(String number) {
        PortState state = byNumber.get(number);
        return state == null
                ? Optional.of("does not exist")
                : Optional.of("is down").filter(down -> !state.isUp());
    }

    private Optional<String> only(Predicate<String> isName) {
        List<String> numbers = byNumber.entrySet().stream()
                .filter(port -> isName.test(port.getValue().name()))
                .map(Map.Entry::getKey)
                .toList();
        return numbers.size() == 1 ? Optional.of(numbers.get(0)) : Optional.empty();
    }
}
