package dev.dmlw.app.lsp;

import dev.dmlw.app.system.FaultLog;
import dev.dmlw.app.system.Product;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The server's life: what it can do, and when it ends. */
public final class DmlServer implements LanguageServer {
    private final Worker worker;
    private final Texts texts;
    private final Publisher publisher;
    private final DocumentService documents;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private volatile boolean shutDown;

    private DmlServer(Path dataFolder, FaultLog faults) {
        worker = new Worker(faults);
        texts = new Texts(new LibraryCopies(dataFolder));
        publisher = new Publisher(texts, worker);
        documents = new DocumentService(texts, worker, publisher);
    }

    /** Serves until the client says to exit or goes away, and returns whether it asked for a shutdown first. */
    public static boolean serve(InputStream in, OutputStream out, Path dataFolder, FaultLog faults) {
        DmlServer server = new DmlServer(dataFolder, faults);
        ExecutorService threads =
                Executors.newCachedThreadPool(Thread.ofPlatform().daemon().factory());
        Launcher<LanguageClient> launcher = LSPLauncher.createServerLauncher(server, in, out, threads, null);
        server.publisher.connect(launcher.getRemoteProxy());
        Future<?> listening = launcher.startListening();
        threads.execute(() -> {
            try {
                listening.get();
            } catch (InterruptedException | ExecutionException e) {
                // Either way nothing more will come.
            }
            server.exit();
        });
        boolean orderly = server.ended.join();
        server.worker.close();
        threads.shutdownNow();
        return orderly;
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams client) {
        return worker.answer(() -> {
            Stream.ofNullable(client.getWorkspaceFolders())
                    .flatMap(List::stream)
                    .forEach(folder -> texts.addRoot(folder.getUri()));
            documents.useSnippets(Optional.ofNullable(client.getCapabilities())
                    .map(ClientCapabilities::getTextDocument)
                    .map(TextDocumentClientCapabilities::getCompletion)
                    .map(CompletionCapabilities::getCompletionItem)
                    .map(CompletionItemCapabilities::getSnippetSupport)
                    .orElse(false));
            return new InitializeResult(capabilities(), new ServerInfo(Product.NAME, Product.version()));
        });
    }

    private static ServerCapabilities capabilities() {
        ServerCapabilities offer = new ServerCapabilities();
        offer.setTextDocumentSync(TextDocumentSyncKind.Full);
        offer.setHoverProvider(true);
        offer.setCompletionProvider(new CompletionOptions(false, List.of(".", ">", "\"", "/")));
        offer.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
        offer.setDefinitionProvider(true);
        offer.setDeclarationProvider(true);
        offer.setImplementationProvider(true);
        offer.setReferencesProvider(true);
        offer.setDocumentSymbolProvider(true);
        offer.setWorkspaceSymbolProvider(true);
        offer.setRenameProvider(new RenameOptions(true));
        offer.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
        offer.setDocumentFormattingProvider(true);
        offer.setFoldingRangeProvider(true);
        offer.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(Kinds.legend(), true));
        return offer;
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void exit() {
        ended.complete(shutDown);
    }

    @Override
    public void setTrace(SetTraceParams level) {}

    @Override
    public TextDocumentService getTextDocumentService() {
        return documents;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return new FolderService(texts, worker, publisher);
    }
}
