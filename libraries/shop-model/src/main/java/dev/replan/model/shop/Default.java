package dev.replan.model.shop;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a component is when a shop file leaves it out, unless that is null, false, 0 or an empty list. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Default {
    /** As a file would state it, without quotes. */
    String value();

    /** Whether Replan writes the field even when it has this value. */
    boolean written() default false;
}
