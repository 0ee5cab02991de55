package dev.dmlw.compiler.analysis;

import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.emit.GeneratedC;
import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.source.SourceFile;
import java.util.List;
import java.util.Optional;

/** Everything known about a device at one state of its sources. Immutable, and safe to share between threads. */
public interface Snapshot {
    /** The files that were read, the main one first, the library's included. */
    List<SourceFile> files();

    List<Diagnostic> diagnostics();

    default boolean hasErrors() {
        return diagnostics().stream().anyMatch(Diagnostic::isError);
    }

    /** The object tree, as far as errors allow; empty where the main file declares no device. */
    Optional<DeviceNode> device();

    /** The registers, as far as errors allow. */
    RegisterMap registerMap();

    /** The device as C; empty where there are errors. Each call prints it anew, so call it off the UI thread. */
    Optional<GeneratedC> generateC();
}
