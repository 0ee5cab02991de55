package dev.dmlw.compiler.port;

import dev.dmlw.compiler.source.Options;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Ports text that stands in no file. */
final class Ports {
    static final String HEAD = "dml 1.2;\ndevice old;\n";
    static final Path FOLDER = Path.of("nowhere").toAbsolutePath();

    private Ports() {}

    static Port of(String members) throws PortException {
        return whole(HEAD + members);
    }

    static Port whole(String text) throws PortException {
        return Port.of(FOLDER.resolve("old.dml"), Options.DEFAULT, Map.of(FOLDER.resolve("old.dml"), text));
    }

    static String register(String rest) {
        return "import \"utility.dml\";\nbank b {\n    register r size 4 @ 0" + rest + "\n}\n";
    }

    static List<String> messages(Port port) {
        return port.check(FOLDER.resolve("ported")).stream()
                .map(message -> message.tag() + ": " + message.message())
                .toList();
    }
}
