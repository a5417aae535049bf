package dev.quoin.stabilizer.internal.stim;

import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.CliffordDecomposition;
import dev.quoin.stabilizer.internal.CliffordRecognizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Stim's unitary gates, each given by what it makes of X and Z on its first qubit and then on its second. */
final class StimGates {
    private static final String TABLE = """
            I X Z; X X -Z; Y -X -Z; Z -X Z; H Z X; H_XZ Z X; H_XY Y -Z; H_YZ -X Y; H_NXY -Y -Z; H_NXZ -Z -X; H_NYZ -X -Y;
            S Y Z; SQRT_Z Y Z; S_DAG -Y Z; SQRT_Z_DAG -Y Z; SQRT_X X -Y; SQRT_X_DAG X Y; SQRT_Y -Z X; SQRT_Y_DAG Z -X;
            C_XYZ Y X; C_NXYZ -Y -X; C_XNYZ -Y X; C_XYNZ Y -X; C_ZYX Z Y; C_NZYX -Z -Y; C_ZNYX Z -Y; C_ZYNX -Z Y;
            II XI ZI IX IZ; CX XX ZI IX ZZ; CNOT XX ZI IX ZZ; ZCX XX ZI IX ZZ; CY XY ZI ZX ZZ; ZCY XY ZI ZX ZZ;
            CZ XZ ZI ZX IZ; ZCZ XZ ZI ZX IZ; XCX XI ZX IX XZ; XCY XI ZY XX XZ; XCZ XI ZZ XX IZ; YCX XX ZX IX YZ;
            YCY XY ZY YX YZ; YCZ XZ ZZ YX IZ; SWAP IX IZ XI ZI; ISWAP ZY IZ YZ ZI; ISWAP_DAG -ZY IZ -YZ ZI;
            CXSWAP XX IZ XI ZZ; SWAPCX IX ZZ XX ZI; CZSWAP ZX IZ XZ ZI; SWAPCZ ZX IZ XZ ZI; SQRT_XX XI -YX IX -XY;
            SQRT_XX_DAG XI YX IX XY; SQRT_YY -ZY XY -YZ YX; SQRT_YY_DAG ZY -XY YZ -YX; SQRT_ZZ YZ ZI ZY IZ;
            SQRT_ZZ_DAG -YZ ZI -ZY IZ""";

    /** The gates that {@link Bytecode} has itself, by their action. */
    private static final Map<String, Integer> DIRECT = Map.of(
            "Z X",
            Bytecode.H,
            "Y Z",
            Bytecode.S,
            "-Y Z",
            Bytecode.SDG,
            "XX ZI IX ZZ",
            Bytecode.CX,
            "XZ ZI ZX IZ",
            Bytecode.CZ);

    private static final Map<String, String> ACTIONS = new HashMap<>();

    static {
        for (String entry : TABLE.split(";", -1)) {
            String[] parts = entry.strip().split(" ", 2);
            ACTIONS.put(parts[0], parts[1]);
        }
    }

    record Entry(int qubits, List<CliffordRecognizer.Step> word) {}

    private StimGates() {}

    static Set<String> names() {
        return ACTIONS.keySet();
    }

    static Entry named(String name) {
        String action = Objects.requireNonNull(ACTIONS.get(name));
        List<PauliString> images =
                Arrays.stream(action.split(" ", -1)).map(PauliString::parse).toList();
        int qubits = images.size() / 2;
        Integer direct = DIRECT.get(action);
        return new Entry(
                qubits,
                direct != null
                        ? List.of(new CliffordRecognizer.Step(direct, 0, qubits - 1))
                        : CliffordDecomposition.of(new CliffordTableau(images), qubits));
    }
}
