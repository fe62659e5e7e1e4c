package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.DeviceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFRoleRequestFailedCode;
import org.projectfloodlight.openflow.protocol.errormsg.OFBadRequestErrorMsg;
import org.projectfloodlight.openflow.protocol.errormsg.OFFlowModFailedErrorMsg;
import org.projectfloodlight.openflow.protocol.errormsg.OFRoleRequestFailedErrorMsg;

/** A switch's answer that a message has failed, in words for the operator. */
final class SwitchError extends DeviceException {
    private static final long serialVersionUID = 1;
    private static final Pattern CODE = Pattern.compile("code=(\\w+)");

    private final boolean overruled;

    SwitchError(OFErrorMsg error) {
        super(describe(error));
        overruled = (error instanceof OFBadRequestErrorMsg bad && bad.getCode() == OFBadRequestCode.IS_SLAVE)
                || (error instanceof OFRoleRequestFailedErrorMsg role
                        && role.getCode() == OFRoleRequestFailedCode.STALE);
    }

    /** Whether the switch has another master. */
    boolean isOverruled() {
        return overruled;
    }

    private static String describe(OFErrorMsg error) {
        if (error instanceof OFFlowModFailedErrorMsg failed) {
            return switch (failed.getCode()) {
                case TABLE_FULL -> "its table is full";
                case OVERLAP -> "somebody else's flow of the same priority overlaps it";
                default -> "FLOW_MOD_FAILED, " + failed.getCode();
            };
        }
        Matcher code = CODE.matcher(error.toString());
        return error.getErrType() + (code.find() ? ", " + code.group(1) : "");
    }
}
