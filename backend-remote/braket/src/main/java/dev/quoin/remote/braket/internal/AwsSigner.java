package dev.quoin.remote.braket.internal;

import dev.quoin.remote.spi.Credentials;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import okhttp3.HttpUrl;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.http.auth.spi.signer.HttpSigner;

/** Signs each attempt anew with AWS's own signer, since temporary credentials expire. */
record AwsSigner(AwsIdentity identity, String service, String region, Clock clock) implements Credentials {
    @Override
    public Map<String, String> headers(String method, HttpUrl url, byte[] body) {
        boolean s3 = service.equals("s3");
        Map<String, String> headers = new HashMap<>();
        AwsV4HttpSigner.create()
                .sign(request -> request.identity(identity.resolve())
                        .request(SdkHttpRequest.builder()
                                .method(SdkHttpMethod.fromValue(method))
                                .uri(url.uri())
                                .build())
                        .payload(ContentStreamProvider.fromByteArray(body))
                        .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, service)
                        .putProperty(AwsV4HttpSigner.REGION_NAME, region)
                        .putProperty(AwsV4HttpSigner.DOUBLE_URL_ENCODE, !s3)
                        .putProperty(AwsV4HttpSigner.NORMALIZE_PATH, !s3)
                        .putProperty(HttpSigner.SIGNING_CLOCK, clock))
                .request()
                .forEachHeader((name, values) -> headers.put(name, String.join(",", values)));
        return headers;
    }

    @Override
    public boolean renew(String refusal) {
        return refusal.contains("ExpiredToken");
    }
}
