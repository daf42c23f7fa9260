package dev.replan.model.shop;

import java.util.List;

/** A routing that orders share. */
public record Product(@Required String id, List<Operation> operations) {
    public Product {
        operations = List.copyOf(operations);
    }
}
