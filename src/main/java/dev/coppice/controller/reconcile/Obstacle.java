package dev.coppice.controller.reconcile;

/**
 * Why a plan is not on the devices.
 *
 * @param lasting false if it only waits for a device to answer
 */
public record Obstacle(String reason, boolean lasting) {
    static Obstacle fault(String reason) {
        return new Obstacle(reason, true);
    }
}
