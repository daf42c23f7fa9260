package dev.replan.model.shop;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A component that a shop file may leave out, and that Replan leaves out when it has this value. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Default {
    /** As a file would state it, without quotes. If none is stated, it is false, 0 or empty. */
    String value() default "";

    /** Whether Replan writes it nevertheless. */
    boolean written() default false;
}
