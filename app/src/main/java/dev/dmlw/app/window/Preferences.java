package dev.dmlw.app.window;

import dev.dmlw.app.system.Settings;
import dev.dmlw.compiler.files.FileErrors;
import dev.dmlw.icons.Theme;
import dev.dmlw.sim.build.CCompiler;
import dev.dmlw.sim.build.ModelBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Scene;

/** The settings while the window is open. Each change is stored at once. */
final class Preferences {
    private final ObjectProperty<Settings> settings;

    Preferences(Path folder, Consumer<String> complain) {
        settings = new SimpleObjectProperty<>(Settings.load(folder));
        Settings.complaint(folder).ifPresent(complain);
        settings.subscribe((before, now) -> {
            try {
                now.store(folder);
            } catch (IOException e) {
                complain.accept("The settings cannot be remembered in " + folder + ": " + FileErrors.describe(e));
            }
        });
    }

    ObjectProperty<Settings> settings() {
        return settings;
    }

    void dress(Scene scene) {
        settings.map(Settings::darkTheme).subscribe(dark -> (dark ? Theme.DARK : Theme.LIGHT).apply(scene));
    }

    void switchTheme() {
        settings.set(settings.get()
                .withLook(!settings.get().darkTheme(), settings.get().fontSize()));
    }

    ModelBuilder withCompiler(ModelBuilder usual) {
        String chosen = settings.get().cCompiler();
        return chosen.isEmpty() ? usual : usual.using(CCompiler.of(Map.of("CC", chosen)));
    }
}
