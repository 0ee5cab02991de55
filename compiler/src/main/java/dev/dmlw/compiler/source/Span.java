package dev.dmlw.compiler.source;

/** A range of a file, from {@code start} up to but not including {@code end}. */
public record Span(SourceFile file, int start, int end) {
    public int line() {
        return file.lineAt(start);
    }

    public int column() {
        return file.columnAt(start);
    }

    public String text() {
        return file.text().substring(start, end);
    }

    /** Whether a caret at the offset is in the span or touches it. */
    public boolean touches(int offset) {
        return start <= offset && offset <= end;
    }

    public boolean contains(Span other) {
        return file.equals(other.file) && start <= other.start && other.end <= end;
    }

    /** The file's own name and the line, such as {@code timer.dml:12}. */
    public String place() {
        return file.shortName() + ":" + line();
    }

    /** From the start of this span to the end of a later one. */
    public Span to(Span last) {
        return new Span(file, start, Math.max(end, last.end));
    }

    @Override
    public String toString() {
        return file.name() + ":" + line() + ":" + column();
    }
}
