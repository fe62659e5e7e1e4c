package dev.coppice.io.topology.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One end of a cable as a row gives it. The port and the site may be empty. */
record Termination(String device, String port, String site) {
    private static final Pattern REMARK_START = Pattern.compile("\\h\\(");
    private static final int MOST_LEGS = 144;
    private static final Pattern CONSOLE_OR_POWER =
            Pattern.compile("(?i)serial(\\hport)?|((usb|rj-?45|serial|re\\d|[ad]c|\\d/)[\\h_-]?)?"
                    + "(console|con|aux|tty[a-z]{0,3}|power|pwr|psu?|pe?m|inlet|outlet)([\\h_-]?(supply|port|outlet|inlet|feed))?"
                    + "[\\d\\h_/.#-]*+((?<!\\p{L})[a-z]\\d*)?");

    /** NetBox's export puts a device's asset tag and a port's label in brackets after its name. */
    static String withoutRemark(String name) {
        Matcher remark = REMARK_START.matcher(name);
        return name.endsWith(")") && remark.find()
                ? name.substring(0, remark.start()).strip()
                : name;
    }

    /** A name with other words in it is a port's description, which may well speak of a console server. */
    static boolean isConsoleOrPower(String port) {
        return CONSOLE_OR_POWER.matcher(withoutRemark(port)).matches();
    }

    /**
     * The ends that a cell of NetBox's export lists, as it does for a breakout cable. A device or site that all of them
     * share is named once. Empty if the lists do not fit together.
     */
    List<Termination> listed() {
        List<String> ports = items(port);
        List<String> devices = ports.size() > 1 ? items(device) : List.of(device);
        List<String> sites = devices.size() > 1 ? items(site) : List.of(site);
        if (ports.size() > MOST_LEGS || (devices.size() > 1 && devices.size() != ports.size())) {
            return List.of();
        }
        return IntStream.range(0, ports.size())
                .mapToObj(i -> new Termination(
                        devices.get(i % devices.size()),
                        withoutRemark(ports.get(i)),
                        sites.size() == 1 || sites.size() == devices.size() ? sites.get(i % sites.size()) : ""))
                .toList();
    }

    /** A comma within brackets is part of a remark. */
    private static List<String> items(String list) {
        List<String> items = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth <= 0) {
                items.add(list.substring(start, i).strip());
                start = i + 1;
            }
        }
        items.add(list.substring(start).strip());
        return items;
    }
}
