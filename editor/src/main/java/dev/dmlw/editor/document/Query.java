package dev.dmlw.editor.document;

import dev.dmlw.compiler.source.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** What to look for in a text. */
public record Query(String text, boolean matchCase, boolean wholeWord, boolean regex) {
    public static final Query NONE = new Query("", false, false, false);

    /** A query or a replacement that cannot be used. The message says why. */
    public static final class Unusable extends Exception {
        Unusable(String message) {
            super(message);
        }
    }

    /** Each match, as the edit that replaces it. With a regular expression, {@code $1} stands for a group. */
    public List<Edit> matches(String subject, String replacement, BooleanSupplier cancelled) throws Unusable {
        List<Edit> found = new ArrayList<>();
        try {
            Matcher match = pattern().matcher(new Cancellable(subject, cancelled));
            int end = 0;
            while (!text.isEmpty() && match.find()) {
                StringBuilder expanded = new StringBuilder();
                match.appendReplacement(expanded, regex ? replacement : Matcher.quoteReplacement(replacement));
                found.add(new Edit(match.start(), match.end(), expanded.substring(match.start() - end)));
                end = match.end();
            }
            return found;
        } catch (PatternSyntaxException e) {
            throw new Unusable(e.getDescription());
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new Unusable("In the replacement: " + e.getMessage());
        } catch (StackOverflowError e) {
            throw new Unusable("The pattern repeats a group too often");
        }
    }

    private Pattern pattern() {
        String core = regex ? Pattern.compile(text).pattern() : Pattern.quote(text);
        return Pattern.compile(
                wholeWord ? "(?<!\\w)(?:" + core + ")(?!\\w)" : core,
                Pattern.MULTILINE | (matchCase ? 0 : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE));
    }

    /** Lets a pattern that would take for ever be given up. */
    private record Cancellable(String text, BooleanSupplier cancelled) implements CharSequence {
        @Override
        public int length() {
            return text.length();
        }

        @Override
        public char charAt(int index) {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            return text.charAt(index);
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
