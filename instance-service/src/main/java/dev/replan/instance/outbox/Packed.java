package dev.replan.instance.outbox;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import net.jpountz.lz4.LZ4FrameInputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;

/**
 * Compresses the large values that are written to the database with each event. LZ4 takes less time than PostgreSQL
 * would need to log the bytes that it saves.
 */
public final class Packed {
    private static final int MIN_BYTES = 8 << 10;

    /** How every LZ4 frame begins. No JSON does, so values that were stored as plain JSON stay readable. */
    private static final byte[] MAGIC = {0x04, 0x22, 0x4D, 0x18};

    private Packed() {}

    public static byte[] of(byte[] json) {
        if (json.length < MIN_BYTES) {
            return json;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(json.length / 4);
        try (OutputStream frame = new LZ4FrameOutputStream(
                bytes,
                LZ4FrameOutputStream.BLOCKSIZE.SIZE_256KB,
                json.length,
                LZ4FrameOutputStream.FLG.Bits.BLOCK_INDEPENDENCE,
                LZ4FrameOutputStream.FLG.Bits.CONTENT_SIZE)) {
            frame.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The JSON that was given to {@link #of}. */
    public static byte[] unpack(byte[] stored) {
        if (!Arrays.equals(MAGIC, Arrays.copyOf(stored, MAGIC.length))) {
            return stored;
        }
        try (LZ4FrameInputStream frame = new LZ4FrameInputStream(new ByteArrayInputStream(stored), true)) {
            byte[] json = new byte[Math.toIntExact(frame.getExpectedContentSize())];
            new DataInputStream(frame).readFully(json);
            return json;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
