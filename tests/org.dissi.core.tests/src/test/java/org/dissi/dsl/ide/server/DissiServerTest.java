package org.dissi.dsl.ide.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.dissi.dsl.Specs;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole sessions, in the protocol's own bytes. */
class DissiServerTest {
  private static final String TEXT =
      """
      system S {
          state x
          input u
          next x = unknown([x, x^2, u])
          region box = { abs(x) <= 1, abs(u) <= 0.1 }
          data run = trajectory "run.csv"
          noise n = each(d) { abs(d) <= 0.02 }
          verify v { supply l2gain(20)  on box  from run with n  method separate }
      }
      """;

  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final BlockingQueue<ProgressParams> progress = new LinkedBlockingQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Pipe up = Pipe.open();
  private final Pipe down = Pipe.open();
  private final Path data;
  private final TextDocumentIdentifier document;
  private final LanguageServer server;
  private final Future<Integer> exitCode;
  private volatile CompletableFuture<Void> progressAccepted =
      CompletableFuture.completedFuture(null);
  private int version = 1;

  @SuppressWarnings("FutureReturnValueIgnored")
  DissiServerTest(@TempDir Path temporary) throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("with space"));
    data = Files.copy(Specs.EXAMPLES.resolve("example1.csv"), folder.resolve("run.csv"));
    document = new TextDocumentIdentifier(folder.resolve("s.dissi").toUri().toString());
    exitCode =
        threads.submit(
            () ->
                DissiServer.run(
                    Channels.newInputStream(up.source()), Channels.newOutputStream(down.sink())));
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            new Client(),
            Channels.newInputStream(down.source()),
            Channels.newOutputStream(up.sink()),
            threads,
            null);
    launcher.startListening();
    server = launcher.getRemoteProxy();
    InitializeParams params = new InitializeParams();
    params.setCapabilities(new ClientCapabilities());
    params.getCapabilities().setWindow(new WindowClientCapabilities());
    params.getCapabilities().getWindow().setWorkDoneProgress(true);
    assertTrue(await(server.initialize(params)).getCapabilities().getHoverProvider().getLeft());
    server.initialized(new InitializedParams());
    server
        .getTextDocumentService()
        .didOpen(
            new DidOpenTextDocumentParams(
                new TextDocumentItem(document.getUri(), "dissi", version, TEXT)));
    awaitCodes();
  }

  @AfterEach
  void endSession() throws Exception {
    await(server.shutdown());
    server.exit();
    assertEquals(0, await(exitCode));
    up.sink().close();
    down.sink().close();
    threads.shutdown();
  }

  @Test
  void theEditorServicesAnswer() throws Exception {
    TextDocumentService text = server.getTextDocumentService();
    Position box = new Position(7, 37);
    assertEquals(
        List.of("box"),
        await(text.completion(new CompletionParams(document, box))).getLeft().stream()
            .map(CompletionItem::getLabel)
            .toList());
    assertTrue(
        await(text.hover(new HoverParams(document, box)))
            .getContents()
            .getRight()
            .getValue()
            .contains("1 - x^2 ≥ 0"));
    assertNull(await(text.hover(new HoverParams(document, new Position(99, 0)))));
    assertEquals(
        new Position(4, 11),
        await(text.definition(new DefinitionParams(document, box)))
            .getLeft()
            .get(0)
            .getRange()
            .getStart());
    assertEquals(
        1,
        await(text.references(new ReferenceParams(document, box, new ReferenceContext(false))))
            .size());
    assertEquals(
        2,
        Objects.requireNonNull(
                await(text.rename(new RenameParams(document, box, "near")))
                    .getChanges()
                    .get(document.getUri()))
            .size());
    assertTrue(
        String.valueOf(
                assertThrows(
                        ExecutionException.class,
                        () -> await(text.rename(new RenameParams(document, box, "1"))))
                    .getMessage())
            .contains("A name is"));
    assertEquals(
        7,
        await(text.documentSymbol(new DocumentSymbolParams(document)))
            .get(0)
            .getRight()
            .getChildren()
            .size());
    assertEquals(
        List.of(new FoldingRange(0, 8)),
        await(text.foldingRange(new FoldingRangeRequestParams(document))));
    assertEquals(
        List.of(0, 0, 6, 0, 0, 0, 7, 1, 2, 0, 1, 4, 5, 0, 0),
        await(text.semanticTokensFull(new SemanticTokensParams(document)))
            .getData()
            .subList(0, 15));
    edit(TEXT.replace("state x", "state   x"));
    assertEquals(
        List.of(new TextEdit(new Range(new Position(1, 9), new Position(1, 12)), " ")),
        await(text.formatting(new DocumentFormattingParams(document, new FormattingOptions()))));
  }

  @Test
  void aVerdictGoesStaleWithItsClaimOrItsData() throws Exception {
    Command lens =
        await(server.getTextDocumentService().codeLens(new CodeLensParams(document)))
            .get(0)
            .getCommand();
    assertTrue(
        await(
                server
                    .getWorkspaceService()
                    .executeCommand(
                        new ExecuteCommandParams(lens.getCommand(), lens.getArguments())))
            .toString()
            .contains("verdict=proved"));
    assertEquals(DiagnosticSeverity.Information, awaitCodes("proved").get(0).getSeverity());
    assertInstanceOf(WorkDoneProgressBegin.class, progress.remove().getValue().getLeft());
    edit("// moved\n" + TEXT);
    assertEquals(8, awaitCodes("proved").get(0).getRange().getStart().getLine());
    edit(TEXT.replace("20", "2"));
    awaitCodes("out-of-date");
    edit(TEXT);
    awaitCodes("proved");
    Files.writeString(data, "x,u\n1,2\nbad,3\n4,5\n");
    awaitCodes("invalid-cell", "out-of-date");
  }

  @Test
  void anEditDuringTheRunLeavesTheVerdictStale() throws Exception {
    progressAccepted = new CompletableFuture<>();
    CompletableFuture<Object> answer = verify();
    edit(TEXT.replace("20", "2"));
    progressAccepted.complete(null);
    await(answer);
    awaitCodes("out-of-date");
  }

  @Test
  void aRunCanBeCancelled() throws Exception {
    progressAccepted = new CompletableFuture<>();
    CompletableFuture<Object> answer = verify();
    server.cancelProgress(new WorkDoneProgressCancelParams(Either.forLeft("dissi-1")));
    progressAccepted.complete(null);
    assertEquals(List.of(), await(answer));
    assertEquals(
        List.of(WorkDoneProgressBegin.class, WorkDoneProgressEnd.class),
        progress.stream().map(step -> step.getValue().getLeft().getClass()).toList());
  }

  @Test
  void faultsComeWithFixes() throws Exception {
    edit(TEXT.replace(" on box", " on bxo"));
    assertEquals("Change to 'box'", firstAction(awaitCodes("unknown-name")).getTitle());
    assertThrows(ExecutionException.class, () -> await(verify()));
    edit(TEXT.replace("0.02", "0.01"));
    await(verify());
    assertTrue(
        firstAction(awaitCodes("inconsistent")).getTitle().startsWith("Widen 'n' to 0.0193"));
  }

  private CodeAction firstAction(List<Diagnostic> diagnostics) throws Exception {
    return await(
            server
                .getTextDocumentService()
                .codeAction(
                    new CodeActionParams(
                        document,
                        diagnostics.get(0).getRange(),
                        new CodeActionContext(diagnostics))))
        .get(0)
        .getRight();
  }

  private CompletableFuture<Object> verify() {
    return server
        .getWorkspaceService()
        .executeCommand(new ExecuteCommandParams("dissi.verify", List.of(document.getUri())));
  }

  private void edit(String text) {
    server
        .getTextDocumentService()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(document.getUri(), ++version),
                List.of(new TextDocumentContentChangeEvent(text))));
  }

  /** Waits until the current version has exactly these diagnostics. */
  private List<Diagnostic> awaitCodes(String... codes) throws InterruptedException {
    while (true) {
      PublishDiagnosticsParams next =
          Objects.requireNonNull(
              published.poll(30, TimeUnit.SECONDS), "never got " + List.of(codes));
      if (next.getVersion() == version
          && next.getDiagnostics().stream()
              .map(diagnostic -> diagnostic.getCode().getLeft())
              .toList()
              .equals(List.of(codes))) {
        return next.getDiagnostics();
      }
    }
  }

  private static <T> T await(Future<T> answer) throws Exception {
    return answer.get(60, TimeUnit.SECONDS);
  }

  private final class Client implements LanguageClient {
    @Override
    public void publishDiagnostics(PublishDiagnosticsParams params) {
      published.add(params);
    }

    @Override
    public CompletableFuture<Void> createProgress(WorkDoneProgressCreateParams params) {
      return progressAccepted;
    }

    @Override
    public void notifyProgress(ProgressParams params) {
      progress.add(params);
    }

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(
        ShowMessageRequestParams params) {
      return CompletableFuture.completedFuture(new MessageActionItem());
    }

    @Override
    public void showMessage(MessageParams params) {}

    @Override
    public void logMessage(MessageParams params) {}

    @Override
    public void telemetryEvent(Object event) {}
  }
}
