package dev.quoin.cli;

import dev.quoin.internal.util.Spelling;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ParameterException;

/** Explains a command line that could not be parsed, with the nearest thing that could have been. */
final class UsageErrors {
    private UsageErrors() {}

    static void explain(ParameterException failure, PrintWriter err) {
        CommandLine command = failure.getCommandLine();
        String help = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
        ArgSpec argument = failure.getArgSpec();
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0).split("=", 2)[0];
            help = Spelling.suggest(
                    word,
                    word.startsWith("-")
                            ? command.getCommandSpec().optionsMap().keySet()
                            : command.getSubcommands().keySet(),
                    help);
        } else if (argument != null && argument.type().isEnum() && failure.getValue() != null) {
            List<String> choices = Arrays.stream(argument.type().getEnumConstants())
                    .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                    .toList();
            message = (argument instanceof CommandLine.Model.OptionSpec option
                            ? option.longestName()
                            : argument.paramLabel())
                    + " cannot be '" + failure.getValue() + "'";
            help = Spelling.suggest(failure.getValue(), choices, "choose from " + String.join(", ", choices));
        }
        err.println("error: " + message);
        err.println("  help: " + help);
    }
}
