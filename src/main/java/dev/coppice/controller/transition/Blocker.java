package dev.coppice.controller.transition;

/**
 * Why a plan is not on the devices.
 *
 * @param lasting false if it only waits for a device or for a newer plan
 */
public record Blocker(String reason, boolean lasting) {
    public static Blocker fault(String reason) {
        return new Blocker(reason, true);
    }

    public static Blocker waiting(String reason) {
        return new Blocker(reason, false);
    }
}
