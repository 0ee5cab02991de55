package dev.dmlw.icons;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import javafx.application.Application;
import javafx.scene.Scene;

/** The colour themes. Views take their colours from the names that these style sheets define. */
public enum Theme {
    LIGHT,
    DARK;

    /** Dresses a scene. Its pop-ups follow; a dialog is a scene of its own. */
    public void apply(Scene scene) {
        var base = this == DARK ? new PrimerDark() : new PrimerLight();
        Application.setUserAgentStylesheet(base.getUserAgentStylesheet());
        scene.getStylesheets()
                .setAll(sheet(Theme.class, this == DARK ? "dark.css" : "light.css"), sheet(Theme.class, "base.css"));
    }

    /** The address of a style sheet that lies beside a class. */
    public static String sheet(Class<?> owner, String name) {
        return requireNonNull(owner.getResource(name), name).toExternalForm();
    }
}
