package dev.dmlw.compiler.ranks;

import dev.dmlw.compiler.model.Rank;
import java.util.List;

/** What ranks are called in graphs and sentences. */
public final class Phrases {
    private Phrases() {}

    /** Without its kind. */
    public static String label(Rank rank) {
        return switch (rank.kind()) {
            case FILE -> rank.span().file().shortName();
            case TEMPLATE -> rank.name();
            case IN_EACH -> rank.name().contains(",") ? "(" + rank.name() + ")" : rank.name();
        };
    }

    public static String kind(Rank rank) {
        return switch (rank.kind()) {
            case FILE -> "file";
            case TEMPLATE -> "template";
            case IN_EACH -> "in each";
        };
    }

    /** Short, and still unmistakable. */
    public static String name(Rank rank) {
        return switch (rank.kind()) {
            case FILE -> label(rank);
            case TEMPLATE -> "'" + label(rank) + "'";
            case IN_EACH -> "'in each " + label(rank) + "' at " + rank.span().place();
        };
    }

    static String full(Rank rank) {
        return (rank.kind() == Rank.Kind.IN_EACH ? "" : "the " + kind(rank) + " ") + name(rank);
    }

    static String cause(Rank.Cause cause) {
        return switch (cause) {
            case IS -> "is";
            case IMPORT -> "import";
            case CONTAINS -> "contains";
            case APPLIES_TO -> "applies to";
        };
    }

    public static String list(List<String> items, String conjunction) {
        return items.size() < 2
                ? String.join("", items)
                : String.join(", ", items.subList(0, items.size() - 1)) + " " + conjunction + " " + items.getLast();
    }
}
