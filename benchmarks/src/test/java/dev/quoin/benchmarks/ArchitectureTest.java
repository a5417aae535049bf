package dev.quoin.benchmarks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.quoin.reference.Cases;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** It lives in the module that is built last, and reads the classes of all the others. */
class ArchitectureTest {
    /** Each module, and what it may use besides the core and the JDK: other modules, and libraries by their packages. */
    private static final Map<String, String> MAY_USE = Map.ofEntries(
            Map.entry("sdk-core", "org.hipparchus"),
            Map.entry("sdk-json", "com.fasterxml.jackson"),
            Map.entry("testkit", "org.junit org.assertj"),
            Map.entry("algorithms", "org.hipparchus"),
            Map.entry("mitigation", "org.hipparchus"),
            Map.entry("fault-tolerance", "backend-stabilizer org.hipparchus"),
            Map.entry("backend-statevector", ""),
            Map.entry("backend-stabilizer", ""),
            Map.entry("backend-matchgate", ""),
            Map.entry("backend-mps", ""),
            Map.entry("backend-pauli", ""),
            Map.entry("backend-tensor", ""),
            Map.entry("backend-spark", "backend-statevector org.apache.spark scala"),
            Map.entry("backend-remote/client", "okhttp3 okio com.fasterxml.jackson io.github.resilience4j"),
            Map.entry("backend-remote/ionq", "backend-remote/client okhttp3 com.fasterxml.jackson"),
            Map.entry("backend-remote/ibm", "backend-remote/client okhttp3 com.fasterxml.jackson"),
            Map.entry("backend-remote/iqm", "backend-remote/client okhttp3 com.fasterxml.jackson"),
            Map.entry("backend-remote/azure", "backend-remote/client okhttp3 com.fasterxml.jackson com.azure"),
            Map.entry("backend-remote/aqt", "backend-remote/client okhttp3 com.fasterxml.jackson"),
            Map.entry(
                    "backend-remote/braket",
                    "backend-remote/client okhttp3 okio com.fasterxml.jackson software.amazon.awssdk"),
            Map.entry(
                    "backend-remote/mock",
                    "backend-remote/client com.github.tomakehurst wiremock.org.eclipse.jetty com.fasterxml.jackson org.junit"),
            Map.entry(
                    "cli",
                    "sdk-json mitigation fault-tolerance  backend-stabilizer backend-remote/client backend-remote/mock picocli com.github.weisj.jsvg"));

    private static final JavaClasses ALL = new ClassFileImporter()
            .importPaths(MAY_USE.keySet().stream()
                    .map(module -> Cases.project(module + "/target/classes"))
                    .toList());

    private static JavaClasses read(Collection<String> modules) {
        return ALL.that(DescribedPredicate.describe(
                "are in " + modules,
                type -> modules.stream()
                        .anyMatch(module -> type.getSource()
                                .orElseThrow()
                                .getUri()
                                .getPath()
                                .contains("/" + module + "/target/"))));
    }

    /** Each feature of the core, and the other features or single classes that it may use besides circuit and internal. */
    private static final Map<String, String> FEATURES = Map.ofEntries(
            Map.entry("internal", ""),
            Map.entry("circuit", ""),
            Map.entry("fermion", ""),
            Map.entry("synthesis", ""),
            Map.entry("qasm", "synthesis"),
            Map.entry("qir", "synthesis"),
            Map.entry("verify", "synthesis compile"),
            Map.entry("compile", "synthesis"),
            Map.entry("noise", "compile.Target"),
            Map.entry("backend", "synthesis compile noise"),
            Map.entry("draw", "backend.Result backend.Counts compile.Target"));

    /** It is part of the backend feature, though released signatures fix its name. */
    private static final String PROVIDER_BASE = "dev.quoin.internal.simulation";

    /** Each use, by one of these classes, of a class that its feature may not use. */
    private static List<String> forbiddenArrows(JavaClasses classes, Map<String, String> features) {
        List<String> found = new ArrayList<>();
        for (JavaClass user : classes) {
            String feature = user.getPackageName().equals(PROVIDER_BASE)
                    ? "backend"
                    : user.getName().split("\\.", -1)[2];
            String allowed =
                    feature + " " + features.get(feature) + (feature.equals("internal") ? "" : " circuit internal");
            Pattern legal = Pattern.compile(
                    "dev\\.quoin\\.(" + String.join("|", allowed.strip().split(" +", -1)) + ")([.$].*)?");
            user.getDirectDependenciesFromSelf().stream()
                    .map(arrow -> arrow.getTargetClass().getBaseComponentType().getName())
                    .filter(used -> used.startsWith("dev.quoin.")
                            && !(features.containsKey(feature)
                                    && legal.matcher(used).matches()))
                    .distinct()
                    .forEach(used -> found.add(user.getName() + " uses " + used));
        }
        return found;
    }

    @Test
    void arrowsBetweenTheCoresFeaturesPointOneWay() {
        assertThat(forbiddenArrows(read(List.of("sdk-core")), FEATURES)).isEmpty();
    }

    @Test
    void anArrowThatIsNotInTheTableIsFound() {
        Map<String, String> stricter = new HashMap<>(FEATURES);
        stricter.put("noise", "");
        assertThat(forbiddenArrows(read(List.of("sdk-core")), stricter))
                .contains("dev.quoin.noise.NoiseModel uses dev.quoin.compile.Target");
    }

    @Test
    void noFeaturesFormACycle() {
        slices().matching("dev.quoin.(*)..")
                .should()
                .beFreeOfCycles()
                .check(read(MAY_USE.keySet())
                        .that(DescribedPredicate.not(JavaClass.Predicates.resideInAPackage(PROVIDER_BASE))));
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(ALL.stream().map(JavaClass::getPackage).distinct())
                .allMatch(each -> each.tryGetPackageInfo().isPresent());
    }

    static Set<String> modules() {
        return MAY_USE.keySet();
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aModuleUsesOnlyWhatItMay(String module) {
        List<String> allowed =
                List.of((MAY_USE.get(module) + " sdk-core java javax jdk.incubator.vector org.jspecify " + module)
                        .strip()
                        .split(" ", -1));
        Stream<String> ours = read(allowed.stream().filter(MAY_USE::containsKey).toList()).stream()
                .map(JavaClass::getPackageName)
                .distinct();
        Stream<String> libraries =
                allowed.stream().filter(name -> !MAY_USE.containsKey(name)).map(name -> name + "..");
        // Arrays of primitives are in the package with no name.
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.of(ours, libraries, Stream.of(""))
                        .flatMap(names -> names)
                        .toArray(String[]::new))
                .check(read(List.of(module)));
    }
}
