package dev.replan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.replan.access.Grants;
import dev.replan.access.PasswordHash;
import dev.replan.access.User;
import dev.replan.access.UserFile;
import dev.replan.model.shop.InvalidInputException;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "user",
        description =
                "Adds a user for basic authentication, or changes or removes one. It asks for the password, or reads it from standard input.")
final class UserCommand extends Subcommand implements Callable<Integer> {
    private static final int MIN_PASSWORD = 8;

    @Parameters(index = "0", paramLabel = "NAME", description = "What the user signs in with.")
    String name;

    @Parameters(
            index = "1..*",
            paramLabel = "ROLE",
            description = "terminal, viewer, planner or admin; for one shop, planner:SHOP.")
    List<String> roles = new ArrayList<>();

    @Option(
            names = "--file",
            paramLabel = "FILE",
            defaultValue = "${env:REPLAN_USERS:-users.json}",
            description = "Default: ${DEFAULT-VALUE}.")
    Path file = Path.of("");

    @Option(names = "--remove", description = "Removes the user.")
    boolean remove;

    @Override
    public Integer call() throws IOException {
        Conventions.require(remove == roles.isEmpty(), "Give one or more roles, or --remove");
        List<User> users = new ArrayList<>(Files.exists(file) ? UserFile.read(file) : List.of());
        boolean known = users.removeIf(user -> user.name().equals(name));
        Conventions.require(known || !remove, file + ": there is no user \"" + name + '"');
        if (!remove) {
            Grants grants = new Grants(roles.stream().map(UserCommand::grant).toList());
            users.add(new User(User.validName(name), PasswordHash.of(password(), PasswordHash.ROUNDS), grants));
        }
        UserFile.write(file, users);
        out().println(Conventions.printable((remove ? "Removed " : known ? "Changed " : "Added ") + name
                + ". The services take their users from REPLAN_USERS=" + file));
        return 0;
    }

    private static Grants.Grant grant(String role) {
        return Grants.Grant.of(role)
                .orElseThrow(() -> new InvalidInputException("role \"" + role + "\": expected " + Grants.Grant.FORM));
    }

    @SuppressWarnings(
            "SystemConsoleNull") // Only JDK 22 to 24 have a console without a terminal, and there it reads the input.
    private static String password() throws IOException {
        Console console = System.console();
        String password = console == null
                ? requireNonNullElse(new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "")
                : typed(console, "Password: ");
        Conventions.require(
                password.length() >= MIN_PASSWORD, "The password needs at least " + MIN_PASSWORD + " characters");
        Conventions.require(console == null || password.equals(typed(console, "Again: ")), "The two passwords differ");
        return password;
    }

    private static String typed(Console console, String prompt) {
        return new String(requireNonNullElse(console.readPassword("%s", prompt), new char[0]));
    }
}
