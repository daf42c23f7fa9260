package dev.replan.service.guard;

import dev.replan.access.Role;
import dev.replan.model.json.Field;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ResourceInfo;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Checks the role and the id on every route with a {@code {shop}} in its path, so that a new one cannot be forgotten. */
public class ShopRoutes {
    private final Caller caller;

    ShopRoutes(Caller caller) {
        this.caller = caller;
    }

    @ServerRequestFilter
    public void check(ContainerRequestContext request, ResourceInfo resource) {
        String shop = request.getUriInfo().getPathParameters().getFirst("shop");
        if (shop == null) {
            return;
        }
        boolean forTerminals = resource.getResourceClass().isAnnotationPresent(ForTerminals.class);
        if (!request.getMethod().matches("GET|HEAD")) {
            caller.require(forTerminals ? Role.TERMINAL : Role.PLANNER, shop);
        } else if (!forTerminals || !caller.grants().allowWorkLists(shop)) {
            caller.require(Role.VIEWER, shop);
        }
        Field.id("the shop's id", shop);
    }
}
