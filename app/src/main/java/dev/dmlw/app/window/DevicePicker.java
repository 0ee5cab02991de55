package dev.dmlw.app.window;

import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.icons.Widgets;
import java.nio.file.Path;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Tooltip;

/** Chooses which of the folder's devices is analysed, shown and run. */
final class DevicePicker extends ComboBox<Path> {
    private final Workspace workspace;
    private boolean syncing;

    DevicePicker(Workspace workspace) {
        this.workspace = workspace;
        setId("device-picker");
        setAccessibleText("Device");
        setTooltip(new Tooltip("The device that is analysed, shown and run"));
        setPromptText("No device");
        setConverter(Widgets.converter(workspace.folder()::nameOf));
        valueProperty().subscribe((before, device) -> {
            if (!syncing && device != null) {
                workspace.context().pick(device);
            }
        });
        workspace.folder().devices().subscribe(this::sync);
        workspace.analysis().device().subscribe((before, now) -> sync());
        sync();
    }

    void choose() {
        requestFocus();
        show();
    }

    private void sync() {
        syncing = true;
        if (!getItems().equals(workspace.folder().devices())) {
            getItems().setAll(workspace.folder().devices());
        }
        setValue(
                workspace.analysis().device().get().filter(getItems()::contains).orElse(null));
        setDisable(getItems().isEmpty());
        syncing = false;
    }
}
