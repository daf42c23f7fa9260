package dev.replan.gantt.history;

import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.service.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Each shop's recent plans. Replicas all write them, so storing one twice does no harm. */
@ApplicationScoped
@Transactional
public class PlanHistory {
    private final int mostVersions;
    private final long mostBytes;

    PlanHistory(
            @ConfigProperty(name = "replan.history.versions") int mostVersions,
            @ConfigProperty(name = "replan.history.megabytes") long mostMegabytes) {
        this.mostVersions = mostVersions;
        this.mostBytes = mostMegabytes << 20;
    }

    /** The newest plan of each shop. */
    public List<PlanSummary> latest() {
        return summaries(Sql.select(byte[].class, """
                select summary from PlanRow p
                where version = (select max(version) from PlanRow where shop = p.shop) order by shop"""));
    }

    /** The newest first. */
    public List<PlanSummary> history(String shop) {
        return summaries(
                Sql.select(byte[].class, "select summary from PlanRow where shop = ?1 order by version desc", shop));
    }

    /** Without a version, the newest. */
    public Optional<Plan> of(String shop, OptionalLong version) {
        return PlanRow.<PlanRow>find(
                        "shop = ?1 and version between ?2 and ?3 order by version desc",
                        shop,
                        version.orElse(0),
                        version.orElse(Long.MAX_VALUE))
                .firstResultOptional()
                .map(row -> Json.read(unpacked(row.plan), Plan.class));
    }

    /** Returns whether the plan is one of a shop that exists. */
    boolean store(PlanSummary summary, long offset, byte[] plan) {
        if (Sql.rows(
                        "select 1 from {h-schema}deleted_shop where shop = ?1 and last_version >= ?2",
                        summary.shop(),
                        summary.version())
                .findAny()
                .isPresent()) {
            return false;
        }
        Sql.execute(
                "insert into {h-schema}plan_version (shop, version, topic_offset, summary, plan) values (?1, ?2, ?3, ?4, ?5) on conflict do nothing",
                summary.shop(),
                summary.version(),
                offset,
                Json.write(summary),
                packed(plan));
        return true;
    }

    /** Drops the oldest versions that are beyond the limits, but never the newest. */
    void prune(String shop) {
        Sql.execute("""
                        delete from {h-schema}plan_version where shop = ?1 and version in (
                            select version from (
                                select version, row_number() over newer as place, sum(octet_length(plan)) over newer as bytes
                                from {h-schema}plan_version where shop = ?1 window newer as (order by version desc)) ranked
                            where place > 1 and (place > ?2 or bytes > ?3))""", shop, mostVersions, mostBytes);
    }

    /** The highest version that is stored or deleted, or 0. */
    long lastVersion(String shop) {
        return Sql.values(Long.class, """
                        select greatest(0, (select max(version) from {h-schema}plan_version where shop = ?1),
                            (select last_version from {h-schema}deleted_shop where shop = ?1))""", shop).findFirst().orElseThrow();
    }

    /**
     * Removes the plans up to a tombstone's version, and returns whether the shop is gone. A new replica reads the tombstone
     * again after the shop may have been recreated.
     */
    boolean remove(String shop, long lastVersion) {
        Sql.execute("""
                        insert into {h-schema}deleted_shop as known (shop, last_version) values (?1, ?2)
                        on conflict (shop) do update set last_version = greatest(known.last_version, ?2)""", shop, lastVersion);
        PlanRow.delete("shop = ?1 and version <= ?2", shop, lastVersion);
        return PlanRow.count("shop", shop) == 0;
    }

    /** For a tombstone that is not Replan's, and so has no version. */
    long lastVersionBefore(String shop, long offset) {
        return Sql.select(
                        Long.class,
                        "select coalesce(max(version), 0) from PlanRow where shop = ?1 and offset < ?2",
                        shop,
                        offset)
                .findFirst()
                .orElseThrow();
    }

    private static List<PlanSummary> summaries(Stream<byte[]> stored) {
        return stored.map(summary -> Json.read(summary, PlanSummary.class)).toList();
    }

    private static byte[] packed(byte[] plan) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream packer = new QuickGzip(bytes)) {
            packer.write(plan);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] unpacked(byte[] stored) {
        try (InputStream unpacker = new GZIPInputStream(new ByteArrayInputStream(stored))) {
            return unpacker.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every plan passes through here, and the higher levels take several times as long for little gain. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
