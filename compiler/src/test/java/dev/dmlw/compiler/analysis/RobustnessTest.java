package dev.dmlw.compiler.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.Devices;
import dev.dmlw.compiler.diagnostics.Catalogue;
import dev.dmlw.compiler.diagnostics.DiagnosticPrinter;
import dev.dmlw.compiler.syntax.Token;
import dev.dmlw.compiler.syntax.Tokenizer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever the text, the analysis ends with messages or with C, and its views can be made. */
class RobustnessTest {
    private static final int MUTATIONS = Integer.getInteger("mutations", 600);
    private static final int PREFIXES = Integer.getInteger("prefixes", 60);
    private static final long SEED = Long.getLong("seed", 14);

    private static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("corpus", "../examples")))) {
            List<String> texts = new ArrayList<>();
            for (Path file : files.filter(path -> path.toString().endsWith(".dml"))
                    .sorted()
                    .toList()) {
                texts.add(Files.readString(file));
            }
            assertThat(texts).isNotEmpty();
            return texts;
        }
    }

    private static void survives(String text) {
        try {
            Snapshot snapshot = Devices.analyzeVerbatim(text);
            snapshot.diagnostics()
                    .forEach(message -> assertThat(DiagnosticPrinter.print(message))
                            .contains(message.tag().name()));
            snapshot.device().ifPresent(device -> assertThat(device.kind()).isEqualTo("device"));
            snapshot.registerMap()
                    .banks()
                    .forEach(bank -> bank.get(0).registers().forEach(register -> register.get(register.count() - 1)));
            assertThat(snapshot.generateC().isEmpty()).isEqualTo(snapshot.hasErrors());
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            throw new AssertionError("for this text:\n" + text, e);
        }
    }

    @Test
    void everyPrefixOfOneExample() throws IOException {
        String text = Files.readString(Path.of("../examples/countdown/countdown.dml"));
        IntStream.rangeClosed(0, text.length()).forEach(length -> survives(text.substring(0, length)));
    }

    @Test
    void somePrefixesOfEachExample() throws IOException {
        SplittableRandom random = new SplittableRandom(SEED);
        for (String text : examples()) {
            random.ints(PREFIXES, 0, text.length()).forEach(length -> survives(text.substring(0, length)));
        }
    }

    @Test
    void mutationsOfTheExamples() throws IOException {
        mutate(examples());
    }

    @Test
    void mutationsOfTheCatalogue() {
        mutate(Catalogue.entries().stream()
                .map(Catalogue.Entry::example)
                .map(text -> text.startsWith("dml ") ? text : Devices.HEAD + text)
                .toList());
    }

    private static void mutate(List<String> texts) {
        SplittableRandom random = new SplittableRandom(SEED);
        for (int round = 0; round < MUTATIONS; round++) {
            String text = texts.get(random.nextInt(texts.size()));
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                text = mutated(text, random.nextBoolean() ? text : texts.get(random.nextInt(texts.size())), random);
            }
            survives(text);
        }
    }

    /** Mostly swaps a token for another of its kind, which keeps the syntax and so reaches the later phases. */
    private static String mutated(String text, String donor, SplittableRandom random) {
        List<Token> tokens = Tokenizer.tokens(text);
        Token victim = tokens.get(random.nextInt(tokens.size()));
        boolean sameKind = random.nextInt(5) > 0;
        List<Token> spares = Tokenizer.tokens(donor).stream()
                .filter(token -> !sameKind || isOperand(token) == isOperand(victim))
                .toList();
        Token spare = spares.isEmpty() || random.nextInt(12) == 0 ? null : spares.get(random.nextInt(spares.size()));
        return text.substring(0, victim.start())
                + (spare == null ? "" : " " + donor.substring(spare.start(), spare.end()) + " ")
                + text.substring(victim.end());
    }

    private static boolean isOperand(Token token) {
        return token.kind() != Token.Kind.OPERATOR
                && token.kind() != Token.Kind.KEYWORD
                && token.kind() != Token.Kind.COMMENT;
    }
}
