package dev.dmlw.app.lsp;

import dev.dmlw.compiler.check.SymbolKind;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** The protocol's names for the kinds of symbol. */
final class Kinds {
    private record Names(String token, CompletionItemKind completion, org.eclipse.lsp4j.SymbolKind symbol) {}

    private Kinds() {}

    private static Names names(SymbolKind kind) {
        return switch (kind) {
            case OBJECT -> names("namespace", CompletionItemKind.Module, "Object");
            case TEMPLATE -> names("class", CompletionItemKind.Class, "Class");
            case METHOD -> names("method", CompletionItemKind.Method, "Method");
            case FUNCTION -> names("function", CompletionItemKind.Function, "Function");
            case PARAMETER, CONSTANT, INDEX -> names("enumMember", CompletionItemKind.Constant, "Constant");
            case STATE, MEMBER -> names("property", CompletionItemKind.Field, "Field");
            case HOOK -> names("event", CompletionItemKind.Event, "Event");
            case INPUT -> names("parameter", CompletionItemKind.Variable, "Variable");
            case LOCAL, EXTERN -> names("variable", CompletionItemKind.Variable, "Variable");
            case TYPE -> names("type", CompletionItemKind.Struct, "Struct");
            case KEYWORD -> names("keyword", CompletionItemKind.Keyword, "Key");
            case FILE -> names("string", CompletionItemKind.File, "File");
        };
    }

    private static Names names(String token, CompletionItemKind completion, String symbol) {
        return new Names(token, completion, org.eclipse.lsp4j.SymbolKind.valueOf(symbol));
    }

    static SemanticTokensLegend legend() {
        return new SemanticTokensLegend(
                Stream.of(SymbolKind.values()).map(Kinds::token).distinct().toList(), List.of("declaration"));
    }

    static String token(SymbolKind kind) {
        return names(kind).token();
    }

    static CompletionItemKind completion(SymbolKind kind) {
        return names(kind).completion();
    }

    static org.eclipse.lsp4j.SymbolKind symbol(SymbolKind kind) {
        return names(kind).symbol();
    }
}
