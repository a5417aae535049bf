package dev.quoin.remote.mock.internal.braket;

import dev.quoin.remote.mock.internal.server.Http;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Checks AWS's Signature Version 4, without AWS's own code, so that a signer that is set up wrongly is caught. */
final class SignatureCheck {
    static final String KEY_ID = "TESTKEY";
    static final String SECRET = "test-secret";

    private static final Pattern HEADER = Pattern.compile(
            "AWS4-HMAC-SHA256 Credential=([^/]+)/(\\d{8}/([^/]+)/([^/]+)/aws4_request), ?SignedHeaders=([^,]+), ?Signature=(\\w+)");

    private SignatureCheck() {}

    private static Matcher header(Http.Call call) {
        Matcher header = HEADER.matcher(call.header().apply("Authorization"));
        Http.require(header.matches(), 403, "Missing Authentication Token");
        return header;
    }

    static String region(Http.Call call) {
        return header(call).group(3);
    }

    static void verify(Http.Call call, String service) {
        Matcher header = header(call);
        List<String> signed = List.of(header.group(5).split(";", -1));
        boolean s3 = service.equals("s3");
        Http.require(
                header.group(1).equals(KEY_ID)
                        && header.group(4).equals(service)
                        && signed.contains("host")
                        && (!s3 || signed.contains("x-amz-content-sha256")),
                403,
                "the credential is not valid for " + service);
        try {
            String query = call.url().contains("?")
                    ? Arrays.stream(call.url().split("\\?", 2)[1].split("&", -1))
                            .sorted()
                            .collect(Collectors.joining("&"))
                    : "";
            // Every service but S3 encodes the path a second time.
            String path = s3 ? call.path() : call.path().replace("%", "%25").replace(":", "%3A");
            String canonical = String.join(
                    "\n",
                    call.method(),
                    path,
                    query,
                    signed.stream()
                            .map(name -> name + ":" + call.header().apply(name).strip() + "\n")
                            .collect(Collectors.joining()),
                    header.group(5),
                    hash(call.body()));
            byte[] key = ("AWS4" + SECRET).getBytes(StandardCharsets.UTF_8);
            for (String part : header.group(2).split("/", -1)) {
                key = sign(key, part);
            }
            byte[] signature = sign(
                    key,
                    String.join(
                            "\n",
                            "AWS4-HMAC-SHA256",
                            call.header().apply("x-amz-date"),
                            header.group(2),
                            hash(canonical)));
            Http.require(
                    HexFormat.of().formatHex(signature).equals(header.group(6)),
                    403,
                    "the request's signature does not match");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String hash(String text) throws GeneralSecurityException {
        return HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static byte[] sign(byte[] key, String text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key, "HmacSHA256"));
        return mac.doFinal(text.getBytes(StandardCharsets.UTF_8));
    }
}
