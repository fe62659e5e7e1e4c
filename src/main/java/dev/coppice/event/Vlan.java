package dev.coppice.event;

import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The id of an IEEE 802.1Q VLAN. */
@Min(value = 1, message = "must be from 1 to " + Limits.MAX_VLAN)
@Max(value = Limits.MAX_VLAN, message = "must be from 1 to " + Limits.MAX_VLAN)
@Constraint(validatedBy = {})
@Target(ElementType.FIELD)
@Retention(RetentionPolicy.RUNTIME)
@interface Vlan {
    String message() default "is not a VLAN";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
}
