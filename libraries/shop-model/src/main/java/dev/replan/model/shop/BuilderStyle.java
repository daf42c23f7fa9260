package dev.replan.model.shop;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.immutables.value.Value;

/** A generated builder has one plain setter for each component, and needs no library at run time. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.CLASS)
@Value.Style(
        builtinContainerAttributes = false,
        jdkOnly = true,
        allowedClasspathAnnotations = Override.class,
        jacksonIntegration = false)
public @interface BuilderStyle {}
