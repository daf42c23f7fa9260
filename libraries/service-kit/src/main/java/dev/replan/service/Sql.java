package dev.replan.service;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.persistence.Query;
import jakarta.persistence.Tuple;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs statements in the caller's transaction. The parameters stand for {@code ?1}, {@code ?2} and so on. An array that
 * is the only one needs a cast to {@code Object}, or Java would pass its elements.
 */
public final class Sql {
    private Sql() {}

    /** Returns how many rows it has changed. */
    public static int execute(String sql, Object... parameters) {
        return bound(Panache.getEntityManager().createNativeQuery(sql), parameters)
                .executeUpdate();
    }

    /** For a select that is run for its effect, such as taking a lock. */
    public static void call(String sql, Object... parameters) {
        bound(Panache.getEntityManager().createNativeQuery(sql), parameters).getResultList();
    }

    /** They are all fetched at once. */
    public static Stream<Tuple> rows(String sql, Object... parameters) {
        return values(Tuple.class, sql, parameters);
    }

    /** As {@link #rows}, for one column or an entity. */
    public static <T> Stream<T> values(Class<T> type, String sql, Object... parameters) {
        return results(type, query(type, sql, parameters));
    }

    /** As {@link #values}, for a query in terms of the entities. */
    public static <T> Stream<T> select(Class<T> type, String hql, Object... parameters) {
        return results(type, bound(Panache.getEntityManager().createQuery(hql, type), parameters));
    }

    /** For a caller that fetches the rows bit by bit. */
    public static Query query(Class<?> type, String sql, Object... parameters) {
        return bound(Panache.getEntityManager().createNativeQuery(sql, type), parameters);
    }

    private static Query bound(Query query, Object... parameters) {
        for (int i = 0; i < parameters.length; i++) {
            query.setParameter(i + 1, parameters[i]);
        }
        return query;
    }

    private static <T> Stream<T> results(Class<T> type, Query query) {
        List<?> rows = query.getResultList();
        return rows.stream().map(type::cast);
    }
}
