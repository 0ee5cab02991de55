package dev.dmlw.compiler.syntax;

import java.util.Locale;

/** The kinds of object. Each is also a keyword, and the name of the template that all such objects instantiate. */
public enum ObjectKind {
    DEVICE,
    SUBDEVICE,
    GROUP,
    BANK,
    REGISTER,
    FIELD,
    ATTRIBUTE,
    CONNECT,
    INTERFACE,
    PORT,
    IMPLEMENT,
    EVENT;

    private final String keyword = name().toLowerCase(Locale.ROOT);

    public String keyword() {
        return keyword;
    }

    /** The keyword after "a" or "an". */
    public String withArticle() {
        return ("aei".indexOf(keyword.charAt(0)) >= 0 ? "an " : "a ") + keyword;
    }

    /** Whether objects of this kind are configuration objects of their own in the simulator. */
    public boolean isConfigurationObject() {
        return this == DEVICE || this == SUBDEVICE || this == BANK || this == PORT;
    }
}
