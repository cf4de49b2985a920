package org.dissi.dsl.ide.server;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensWorkspaceCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.jsonrpc.CancelChecker;
import org.eclipse.lsp4j.jsonrpc.CompletableFutures;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** The client, what it can do, and the threads that serve it. */
final class Session {
  private final ExecutorService threads = Executors.newCachedThreadPool(Session::daemon);
  private volatile @Nullable LanguageClient client;
  private volatile Optional<ClientCapabilities> capabilities = Optional.empty();

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "Dissi language server");
    thread.setDaemon(true);
    return thread;
  }

  /** An answer that the editor shows to the user. */
  static ResponseErrorException refusal(String message) {
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.RequestFailed, message, null));
  }

  void connect(LanguageClient remote) {
    client = remote;
  }

  void declare(@Nullable ClientCapabilities declared) {
    capabilities = Optional.ofNullable(declared);
  }

  LanguageClient client() {
    return Objects.requireNonNull(client);
  }

  ExecutorService threads() {
    return threads;
  }

  /** Answers off the thread that reads messages, so that a cancellation can get through. */
  <T> CompletableFuture<T> answer(Function<CancelChecker, T> work) {
    return CompletableFutures.computeAsync(threads, work);
  }

  boolean takesSnippets() {
    return capabilities
        .map(ClientCapabilities::getTextDocument)
        .map(TextDocumentClientCapabilities::getCompletion)
        .map(CompletionCapabilities::getCompletionItem)
        .map(CompletionItemCapabilities::getSnippetSupport)
        .orElse(false);
  }

  boolean showsProgress() {
    return capabilities
        .map(ClientCapabilities::getWindow)
        .map(WindowClientCapabilities::getWorkDoneProgress)
        .orElse(false);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on the client's answer.
  void refreshLenses() {
    if (capabilities
        .map(ClientCapabilities::getWorkspace)
        .map(WorkspaceClientCapabilities::getCodeLens)
        .map(CodeLensWorkspaceCapabilities::getRefreshSupport)
        .orElse(false)) {
      client().refreshCodeLenses();
    }
  }

  /** A fault of the server in work that no request waits for. */
  void log(RuntimeException fault) {
    client().logMessage(new MessageParams(MessageType.Error, "Dissi: internal error: " + fault));
  }
}
