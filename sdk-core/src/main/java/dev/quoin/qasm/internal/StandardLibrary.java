package dev.quoin.qasm.internal;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.qasm.Qasm;
import java.util.Map;
import java.util.Set;

/** The names that the language and its standard include files define. */
public final class StandardLibrary {
    /** The standard file of OpenQASM 3. */
    public static final String STDGATES = "stdgates.inc";
    /** The standard file of OpenQASM 2. */
    public static final String QELIB1 = "qelib1.inc";

    private static final String SHARED = "x y z h s sdg t tdg rx ry rz cx cy cz ch crz ccx id u1 u2 u3";
    private static final String SHARED_EXTENSIONS = "p sx cp crx cry swap cswap cu";
    private static final String EXTENSIONS = SHARED_EXTENSIONS + " u0 u sxdg csx rxx rzz rccx rc3x c3x c3sqrtx c4x";

    private static final Set<String> STDGATES_NAMES = words(SHARED + " " + SHARED_EXTENSIONS + " CX phase cphase");
    private static final Set<String> QELIB1_NAMES = words(SHARED + " cu1 cu3 " + EXTENSIONS);
    private static final Map<String, String> ALIASES = Map.of("CX", "cx", "phase", "p", "cphase", "cp");

    /** The gates of the qelib1.inc in the paper that defines the language. Strict readers have no others. */
    public static final Set<String> FIRST_QELIB1 = words(SHARED + " cu1 cu3");

    /** OpenQASM 2 has no delay; files declare these opaque gates, in units of dt and of seconds. */
    public static final Map<String, Operation.Delay.Unit> DELAYS =
            Map.of("delay", Operation.Delay.Unit.DT, "delay_seconds", Operation.Delay.Unit.SECONDS);

    /** The names of the classical types that are not arrays. */
    public static final Set<String> SCALAR_TYPES = words("bit int uint float angle bool duration stretch complex");

    private static final Set<String> KEYWORDS_2 =
            words("OPENQASM include qreg creg gate opaque barrier measure reset if");
    private static final Set<String> KEYWORDS_3 =
            words("OPENQASM include qreg creg gate barrier measure reset if else for in"
                    + " while switch case default break continue end return def extern defcal cal defcalgrammar box let const input"
                    + " output readonly mutable qubit bit int uint float angle bool duration stretch complex array void delay"
                    + " durationof inv pow ctrl negctrl true false pragma nop im");
    private static final Set<String> BUILT_IN =
            words("U CX gphase pi π tau τ euler ℇ sin cos tan arcsin arccos arctan exp"
                    + " log ln sqrt floor ceiling mod popcount rotl rotr sizeof real imag delay delay_seconds");

    private StandardLibrary() {}

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    /** The standard file of a version. */
    public static String file(Qasm.Version version) {
        return version == Qasm.Version.V2 ? QELIB1 : STDGATES;
    }

    /** The gates of a standard file, and none for any other. */
    public static Set<String> gates(String file) {
        return file.equals(STDGATES) ? STDGATES_NAMES : file.equals(QELIB1) ? QELIB1_NAMES : Set.of();
    }

    /** Whether it is a name of an included gate that the first qelib1.inc and the language lack. */
    public static boolean isLaterName(String name) {
        return !FIRST_QELIB1.contains(name) && !name.equals("U") && !name.equals("CX");
    }

    /** Whether a file is one of pytket's own. */
    public static boolean isPytket(String file) {
        return file.equals("hqslib1.inc") || file.equals("hqslib1_dev.inc");
    }

    /** The table gate that a name in a standard file stands for. */
    public static GateType type(String name) {
        return GateType.named(ALIASES.getOrDefault(name, name)).orElseThrow();
    }

    /** Whether a version reserves a name. */
    public static boolean isKeyword(String name, Qasm.Version version) {
        return (version == Qasm.Version.V2 ? KEYWORDS_2 : KEYWORDS_3).contains(name);
    }

    /** Whether the language itself gives a name a meaning. */
    public static boolean isBuiltIn(String name) {
        return BUILT_IN.contains(name);
    }
}
