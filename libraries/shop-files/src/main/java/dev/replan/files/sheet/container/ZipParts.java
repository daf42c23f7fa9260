package dev.replan.files.sheet.container;

import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;

/** The files in a ZIP archive, which a workbook is too. */
public final class ZipParts {
    private static final int MAX_UNPACKED_BYTES = 128 << 20;
    private static final int MAX_PARTS = 10_000;

    private ZipParts() {}

    /** By name, in the archive's order. */
    public static Map<String, byte[]> of(byte[] content) {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        int left = MAX_UNPACKED_BYTES;
        try (ZipFile zip = ZipFile.builder().setByteArray(content).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                Limits.require(parts.size(), MAX_PARTS, "files in one archive");
                long size;
                try (InputStream part = zip.getInputStream(entry)) {
                    size = IOUtils.skip(part, left + 1L);
                }
                if (size > left) {
                    throw new InvalidInputException(
                            "the workbook unpacks to more than the limit of " + (MAX_UNPACKED_BYTES >> 20) + " MB");
                }
                left -= (int) size;
                try (InputStream part = zip.getInputStream(entry)) {
                    parts.put(entry.getName(), part.readNBytes((int) size));
                }
            }
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw damaged();
        }
        return parts;
    }

    static InvalidInputException damaged() {
        return new InvalidInputException("a damaged workbook, or another kind of ZIP file; save it as .xlsx or .csv");
    }
}
