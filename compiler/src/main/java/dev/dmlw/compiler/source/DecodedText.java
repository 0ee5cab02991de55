package dev.dmlw.compiler.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * The text of a file with {@code \n} line breaks, and how it was stored, so that saving keeps its form.
 *
 * <p>Files are UTF-8 unless a byte-order mark says UTF-16. Other encodings are refused, since a guess would change the
 * bytes of string literals.
 */
public record DecodedText(String text, Charset charset, boolean byteOrderMark, String lineBreak) {
    /** The largest file that is read. */
    public static final int MAX_BYTES = 256 << 20;

    private static final String MARK = "\uFEFF";

    public static DecodedText read(Path path) throws SourceException {
        try {
            if (Files.isDirectory(path)) {
                throw new SourceException("it is a folder");
            }
            try (InputStream in = Files.newInputStream(path)) {
                byte[] bytes = Files.size(path) > MAX_BYTES ? null : in.readNBytes(MAX_BYTES + 1);
                if (bytes == null || bytes.length > MAX_BYTES) {
                    throw new SourceException("it is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
                }
                return decode(path, bytes);
            }
        } catch (NoSuchFileException e) {
            throw new SourceException("there is no such file");
        } catch (AccessDeniedException e) {
            throw new SourceException("permission to read it is denied");
        } catch (IOException e) {
            throw new SourceException("reading it failed: " + e.getMessage());
        }
    }

    static DecodedText decode(Path path, byte[] bytes) throws SourceException {
        Charset charset = charsetOf(bytes);
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(in, out, true);
        String raw = out.flip().toString();
        boolean marked = raw.startsWith(MARK);
        String text = marked ? raw.substring(1) : raw;
        String lineBreak = text.contains("\r\n") ? "\r\n" : text.contains("\r") && !text.contains("\n") ? "\r" : "\n";
        String lines = text.replace("\r\n", "\n").replace('\r', '\n');
        if (result.isError()) {
            Span place = new Span(SourceFile.of(path, lines), lines.length(), lines.length());
            throw new SourceException(
                    "byte 0x%02x on line %d is not %s; save the file as UTF-8"
                            .formatted(in.get(), place.line(), charset.name()),
                    place);
        }
        return new DecodedText(lines, charset, marked, lineBreak);
    }

    private static Charset charsetOf(byte[] bytes) {
        int first = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        return switch (first) {
            case 0xfffe -> StandardCharsets.UTF_16LE;
            case 0xfeff -> StandardCharsets.UTF_16BE;
            default -> StandardCharsets.UTF_8;
        };
    }

    /** The bytes that store {@code edited} in this file's encoding and line breaks. */
    public byte[] encode(String edited) {
        return ((byteOrderMark ? MARK : "") + edited.replace("\n", lineBreak)).getBytes(charset);
    }
}
