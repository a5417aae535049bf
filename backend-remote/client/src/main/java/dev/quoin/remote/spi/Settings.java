package dev.quoin.remote.spi;

import dev.quoin.circuit.QuoinException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;

/**
 * A backend's settings. Each comes from the user's builder, or else from the variable {@code QUOIN_PROVIDER_SETTING}, or
 * else from the vendor's own variables. With {@code environment} set to {@code false}, no variable or file is read.
 */
public final class Settings {
    private static final Pattern LOOPBACK = Pattern.compile("localhost|::1|127(\\.\\d{1,3}){3}");

    private final String provider;
    private final Map<String, String> given;
    private final Map<String, String> variables;
    private final OkHttpClient client;
    private final RemoteListener listener;
    private final Set<String> secrets = ConcurrentHashMap.newKeySet();

    /** Creates settings from those given and the process's variables. */
    public Settings(String provider, Map<String, String> given, Map<String, String> variables, OkHttpClient client) {
        this(provider, given, variables, client, new RemoteListener() {});
    }

    /** The same, with a listener for what is done under them. */
    public Settings(
            String provider,
            Map<String, String> given,
            Map<String, String> variables,
            OkHttpClient client,
            RemoteListener listener) {
        this.listener = new LoggingListener(listener);
        this.provider = provider;
        this.given = Map.copyOf(given);
        this.variables = usesEnvironment() ? Map.copyOf(variables) : Map.of();
        this.client = client;
    }

    /** The provider's name. */
    public String provider() {
        return provider;
    }

    /** Where events go. They are logged too. */
    public RemoteListener listener() {
        return listener;
    }

    OkHttpClient client() {
        return client;
    }

    /** Whether variables, the vendor's files and its credential chain may be consulted. */
    public boolean usesEnvironment() {
        return !"false".equals(given.get("environment"));
    }

    /** A setting, which the vendor's tools know by these variables. */
    public Optional<String> get(String name, String... vendorVariables) {
        return Stream.concat(
                        Stream.of(given.get(name), variables.get(variable(name))),
                        Arrays.stream(vendorVariables).map(variables::get))
                .filter(value -> value != null && !value.isBlank())
                .map(String::strip)
                .findFirst();
    }

    private String variable(String name) {
        return ("QUOIN_" + provider + "_" + name.replaceAll("([A-Z])", "_$1")).toUpperCase(Locale.ROOT);
    }

    /** A setting that is a whole number. */
    public long number(String name, long fallback) {
        String value = get(name).orElse(Long.toString(fallback));
        if (!value.matches("[1-9]\\d{0,8}")) {
            throw new IllegalArgumentException(
                    "the setting '" + name + "' must be a positive whole number, but is '" + value + "'");
        }
        return Long.parseLong(value);
    }

    /** A setting that is {@code true} or {@code false}, and is false unless it is given. */
    public boolean flag(String name) {
        String value = get(name).orElse("false");
        if (!value.equals("true") && !value.equals("false")) {
            throw new IllegalArgumentException(
                    "the setting '" + name + "' must be true or false, but is '" + value + "'");
        }
        return value.equals("true");
    }

    /** A setting that is one of some words. */
    public Optional<String> choice(String name, String... words) {
        Optional<String> value = get(name);
        if (value.isPresent() && !List.of(words).contains(value.get())) {
            throw new IllegalArgumentException("the setting '" + name + "' must be one of " + String.join(", ", words)
                    + ", but is '" + value.get() + "'");
        }
        return value;
    }

    /** Like {@link #get}, for a value that must never be shown. */
    public Optional<String> secret(String name, String... vendorVariables) {
        return get(name, vendorVariables).map(this::conceal);
    }

    /** The error for a setting that is needed and absent. */
    public QuoinException missing(String name, String what, String vendorVariable) {
        return new QuoinException(provider + " needs " + what + "; set " + vendorVariable + " or the setting '" + name
                + "', or try backend mock:" + provider);
    }

    /** The user's home folder, where vendors keep their files, if those may be read. */
    public Optional<Path> home() {
        return get("home", "HOME", "USERPROFILE").map(Path::of);
    }

    /** Marks a value as a secret, and returns it. */
    public String conceal(String secret) {
        if (!secret.matches("[!-~]+")) {
            throw new QuoinException(
                    "a credential for " + provider + " has a space or a character that none has; copy it again");
        }
        secrets.add(secret);
        return secret;
    }

    /** Text from a provider, made fit to show and to store: no secrets, no control characters, and not too long. */
    public String redact(String text) {
        String clean = text;
        for (String secret : secrets) {
            clean = clean.replace(secret, "***");
        }
        clean = clean.replaceAll("\\p{Cc}+", " ").strip();
        return clean.length() > 1000 ? clean.substring(0, 1000) + "..." : clean;
    }

    /** A URL that credentials may go to: HTTPS, or plain HTTP on loopback. */
    public HttpUrl url(String text) {
        HttpUrl url = HttpUrl.parse(text);
        if (url == null
                || !url.username().isEmpty()
                || !url.password().isEmpty()
                || !(url.isHttps() || isLoopback(url))) {
            throw new QuoinException("an endpoint of " + provider
                    + " must be an https:// URL without a user name, or http:// on loopback, but "
                    + (url == null ? "one is no URL" : "one is " + url.redact()) + "; correct the setting");
        }
        return url;
    }

    /** The URL of a second service, such as a token server. Beside a loopback {@code endpoint} it defaults to that host. */
    public HttpUrl companion(Optional<String> setting, HttpUrl endpoint, String fallback) {
        return url(setting.orElse(isLoopback(endpoint) ? String.valueOf(endpoint.resolve("/")) : fallback));
    }

    /** Whether a URL is on this machine. */
    public static boolean isLoopback(HttpUrl url) {
        return LOOPBACK.matcher(url.host()).matches();
    }

    @Override
    public String toString() {
        return "Settings[" + provider + ", " + new TreeSet<>(given.keySet()) + "]";
    }
}
