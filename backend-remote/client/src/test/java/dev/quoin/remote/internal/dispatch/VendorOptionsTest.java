package dev.quoin.remote.internal.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.remote.FakeProvider;
import dev.quoin.remote.spi.Transport;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VendorOptionsTest {
    private static final String BODY = "{'shots':5,'tags':['ours'],'runs':[1],'params':{'version':2}}";

    private static JsonNode json(String text) {
        return Transport.parse(text.replace('\'', '"'));
    }

    private static VendorOptions options(String text) {
        return new VendorOptions(new FakeProvider().settings(Map.of("options", text.replace('\'', '"'))));
    }

    @Test
    void fieldsAndTagsAreAddedToACopy() {
        JsonNode body = json(BODY);
        assertThat(options("{'shots':5,'tags':['mine'],'params':{'twirl':true},'private':true}")
                        .addTo(body))
                .isEqualTo(
                        json(
                                "{'shots':5,'tags':['ours','mine'],'runs':[1],'params':{'version':2,'twirl':true},'private':true}"));
        assertThat(body).isEqualTo(json(BODY));
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {
                "{'shots':6}, shots",
                "{'params':{'version':1}}, params.version",
                "{'params':1}, params",
                "{'runs':[2]}, runs",
                "{'tags':'mine'}, tags"
            })
    void whatQuoinWroteIsNeverReplaced(String given, String field) {
        assertThatThrownBy(() -> options(given).addTo(json(BODY))).hasMessageContaining("gives '" + field + "'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1]", "{"})
    void onlyAnObjectWillDo(String given) {
        assertThatThrownBy(() -> options(given)).hasMessageContaining("must be a JSON object");
    }
}
