package dev.quoin.qir.internal;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The text of an LLVM module with one function, built an instruction at a time. */
final class LlvmModule {
    private final StringBuilder body = new StringBuilder("entry:\n");
    private final StringBuilder constants = new StringBuilder();
    private final Set<String> declarations = new TreeSet<>();
    private String block = "entry";
    private int names;
    private boolean computes;

    /** A name for a value or a block that no other has. */
    String fresh(String stem) {
        return stem + ++names;
    }

    /** The block that instructions go to. */
    String block() {
        return block;
    }

    void begin(String label) {
        block = label;
        body.append('\n').append(label).append(":\n");
    }

    void line(String instruction) {
        body.append("  ").append(instruction).append('\n');
    }

    /** Adds an instruction on integers, and gives its value's name. */
    String compute(String instruction) {
        return compute(fresh("%v"), instruction);
    }

    String compute(String name, String instruction) {
        computes = true;
        line(name + " = " + instruction);
        return name;
    }

    boolean computes() {
        return computes;
    }

    /** Declares a function and gives the text of a call to it. Each argument is a type, a space and a value. */
    String call(String result, String function, String attributes, List<String> arguments) {
        declarations.add("declare " + result + " @" + function
                + arguments.stream()
                        .map(argument -> argument.split(" ", 2)[0])
                        .collect(Collectors.joining(", ", "(", ")"))
                + attributes);
        return "call " + result + " @" + function + "(" + String.join(", ", arguments) + ")";
    }

    /** An argument that points to a constant string. All but plain characters are escaped, so any text stays text. */
    String string(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        String name = fresh("@label");
        String type = "[" + (bytes.length + 1) + " x i8]";
        constants.append(name + " = internal constant " + type + " c\"");
        for (byte each : bytes) {
            constants.append(
                    each >= ' ' && each < 127 && each != '"' && each != '\\'
                            ? Character.toString(each)
                            : "\\" + HexFormat.of().withUpperCase().toHexDigits(each));
        }
        constants.append("\\00\"\n");
        return "i8* getelementptr inbounds (" + type + ", " + type + "* " + name + ", i64 0, i64 0)";
    }

    /** The constants, the function and the declarations. */
    String text(String signature) {
        return constants + "\ndefine " + signature + " {\n" + body + "}\n\n" + String.join("\n", declarations) + "\n";
    }
}
