package dev.dmlw.app.system;

import java.util.Objects;

/** The program's name and version. */
public final class Product {
    public static final String NAME = "DML Workbench";

    private Product() {}

    public static String version() {
        return Objects.requireNonNullElse(Product.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }
}
