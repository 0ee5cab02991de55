package dev.dmlw.app.cli;

import dev.dmlw.compiler.importer.ImportWriter;
import dev.dmlw.compiler.importer.Translation;
import dev.dmlw.compiler.interchange.Notation;
import dev.dmlw.compiler.vendor.Description;
import dev.dmlw.compiler.vendor.DescriptionException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Write DML from a CMSIS-SVD or IP-XACT description. Prints the device's file last.")
final class ImportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DESCRIPTION", description = "An .svd file, or an IP-XACT component.")
    private Path description = Path.of("");

    @Option(
            names = "-o",
            required = true,
            paramLabel = "FOLDER",
            description = "Where to write; it is made if need be.")
    private Path folder = Path.of("");

    @Option(names = "--peripheral", paramLabel = "NAME", description = "Only this one; may be repeated.")
    private List<String> peripherals = new ArrayList<>();

    ImportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException, IOException {
        Translation translation;
        ImportWriter.Outcome outcome;
        try {
            translation = Translation.of(Description.read(description), peripherals);
            outcome = ImportWriter.write(translation, folder);
        } catch (DescriptionException e) {
            terminal.report(Notation.oneLine(String.valueOf(e.getMessage())));
            return ExitStatus.BAD_INPUT;
        } catch (Translation.Refused e) {
            throw new BadInputException(Notation.oneLine(String.valueOf(e.getMessage())));
        } catch (IOException e) {
            throw BadInputException.cannotWrite(folder, e);
        }
        translation.omissions().forEach(line -> terminal.report("note: " + line));
        outcome.remarks().forEach(terminal::complain);
        terminal.out().write(outcome.device() + "\n");
        return ExitStatus.DONE;
    }
}
