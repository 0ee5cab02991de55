package dev.dmlw.app.lsp;

import dev.dmlw.compiler.assist.Outline;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The requests that are about no one file. */
record FolderService(Texts texts, Worker worker, Publisher publisher) implements WorkspaceService {
    @Override
    public CompletableFuture<Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>> symbol(
            WorkspaceSymbolParams request) {
        return worker.answer(() -> Either.forRight(texts.openFiles().stream()
                .flatMap(path -> texts.context(path).stream())
                .flatMap(context -> Outline.search(context.snapshot(), request.getQuery()))
                .map(item -> new WorkspaceSymbol(
                        item.name(), Kinds.symbol(item.kind()), Either.forLeft(texts.locationOf(item.span()))))
                .distinct()
                .toList()));
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams unused) {}

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams changes) {
        publisher.after(texts::forgetOwners);
    }
}
