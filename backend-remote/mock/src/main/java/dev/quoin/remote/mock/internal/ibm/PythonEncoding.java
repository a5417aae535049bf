package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.mock.internal.server.Http;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** How IBM's Python client puts bytes, arrays and objects into JSON. */
final class PythonEncoding {
    private static final int MAX_BYTES = 1 << 28;
    private static final byte[] NPY = "\u0093NUMPY\u0001\u0000".getBytes(StandardCharsets.ISO_8859_1);
    private static final Pattern NPY_HEADER =
            Pattern.compile("'descr': '<f8', 'fortran_order': (True|False), 'shape': \\(([\\d, ]*)\\)");

    /** An array of reals. */
    record Reals(List<Integer> shape, List<Double> values) {}

    private PythonEncoding() {}

    static ObjectNode typed(String type, Object value) {
        return object("__type__", type, "__value__", value);
    }

    static byte[] decode(String base64, boolean compressed) {
        byte[] bytes = Base64.getDecoder().decode(base64);
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            return compressed ? in.readNBytes(MAX_BYTES) : bytes;
        } catch (IOException e) {
            throw new Http.Refusal(400, "the data is not compressed with zlib");
        }
    }

    static String encode(byte[] bytes, boolean compressed) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = compressed ? new DeflaterOutputStream(packed) : packed) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    /** From nested lists, or from an {@code ndarray} in NumPy's file format. */
    static Reals reals(JsonNode array) {
        JsonNode value = array.has("__value__") ? array.get("__value__") : array;
        if (!value.isTextual()) {
            return new Reals(
                    Shapes.of(value),
                    Shapes.flatten(value).stream()
                            .map(number -> Http.number(number, -Double.MAX_VALUE, Double.MAX_VALUE, 400, "a parameter"))
                            .toList());
        }
        byte[] file = decode(value.asText(), true);
        String text = new String(file, 0, Math.min(file.length, 1024), StandardCharsets.ISO_8859_1);
        Matcher header = NPY_HEADER.matcher(text);
        require(header.find(), 400, "parameter values are an array of float64");
        List<Integer> shape = Pattern.compile("\\d+")
                .matcher(header.group(2))
                .results()
                .map(length -> Integer.valueOf(length.group()))
                .toList();
        Reals read = reals(Arrays.copyOfRange(file, text.indexOf('\n', header.end()) + 1, file.length), shape);
        return header.group(1).equals("False")
                ? read
                : new Reals(
                        shape,
                        IntStream.range(0, read.values.size())
                                .mapToObj(i -> read.values.get(columnMajor(i, shape)))
                                .toList());
    }

    private static int columnMajor(int index, List<Integer> shape) {
        int rest = index;
        int source = 0;
        for (int axis = shape.size() - 1; axis >= 0; axis--) {
            source = source * shape.get(axis) + rest % shape.get(axis);
            rest /= shape.get(axis);
        }
        return source;
    }

    static Reals reals(byte[] littleEndian, List<Integer> shape) {
        require(
                littleEndian.length == (long) Double.BYTES * Shapes.size(shape),
                400,
                "an array's data does not fit its shape " + shape);
        DoubleBuffer values =
                ByteBuffer.wrap(littleEndian).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
        return new Reals(
                shape, IntStream.range(0, values.limit()).mapToObj(values::get).toList());
    }

    static JsonNode ndarray(Reals reals) {
        ByteBuffer bytes =
                ByteBuffer.allocate(Double.BYTES * reals.values.size()).order(ByteOrder.LITTLE_ENDIAN);
        reals.values.forEach(bytes::putDouble);
        return ndarray("<f8", reals.shape, bytes.array());
    }

    static JsonNode ndarray(String type, List<Integer> shape, byte[] data) {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': ("
                + shape.stream().map(length -> length + ",").collect(Collectors.joining()) + "), }";
        // The data starts at a multiple of 64 bytes.
        header += " ".repeat(Math.floorMod(-NPY.length - Short.BYTES - header.length() - 1, 64)) + "\n";
        ByteBuffer file = ByteBuffer.allocate(NPY.length + Short.BYTES + header.length() + data.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put(NPY)
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1))
                .put(data);
        return typed("ndarray", encode(file.array(), true));
    }
}
