package dev.replan.bench.live;

import dev.replan.cli.Conventions;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/**
 * A file system that holds one server's data, and that the benchmark may fill.
 *
 * @param server the name of that server's folder in a stack's data
 */
record SmallDisk(String server, Path folder) {
    private static final long MAX_BYTES = 8L << 30;

    /** Takes a new folder there. Only a small and empty one is accepted, so that no real disk is filled by mistake. */
    static SmallDisk at(Path mount, String server) throws IOException {
        boolean isEmpty = false;
        if (Files.isDirectory(mount)) {
            try (Stream<Path> files = Files.list(mount)) {
                isEmpty = files.allMatch(file -> file.endsWith("lost+found"));
            }
        }
        Conventions.require(
                isEmpty && Files.getFileStore(mount).getTotalSpace() <= MAX_BYTES,
                mount + ": expected an empty file system of at most " + (MAX_BYTES >> 30) + " GiB");
        return new SmallDisk(server, Files.createTempDirectory(mount.toAbsolutePath(), server));
    }

    /** Keeps the disk full for a time, and takes whatever the server frees meanwhile. */
    void keepFull(Duration time) {
        Path filler = folder.resolveSibling("filler");
        try {
            try (OutputStream out = Files.newOutputStream(filler)) {
                fill(out, 1 << 20);
                for (long began = System.nanoTime(); System.nanoTime() - began < time.toNanos(); ) {
                    fill(out, 1 << 10);
                    FixedRate.sleep(Duration.ofMillis(100));
                }
            } finally {
                Files.delete(filler);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void fill(OutputStream out, int bytesAtOnce) throws IOException {
        byte[] zeros = new byte[bytesAtOnce];
        try {
            for (long written = 0; written < MAX_BYTES; written += bytesAtOnce) {
                out.write(zeros);
            }
        } catch (IOException full) {
            return;
        }
        throw new IOException(folder + " does not fill up");
    }
}
