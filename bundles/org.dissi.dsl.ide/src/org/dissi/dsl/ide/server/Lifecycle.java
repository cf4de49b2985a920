package org.dissi.dsl.ide.server;

import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Lets messages through only between "initialize" and "shutdown". At other times requests get the
 * protocol's errors, and notifications but "exit" are dropped. One thread delivers all messages.
 */
final class Lifecycle implements Endpoint {
  private enum Phase {
    NEW,
    SERVING,
    SHUT_DOWN
  }

  private final Endpoint server;
  private Phase phase = Phase.NEW;

  Lifecycle(Endpoint server) {
    this.server = server;
  }

  @Override
  public CompletableFuture<?> request(String method, @Nullable Object parameter) {
    boolean initialize = method.equals("initialize");
    if (phase == Phase.SHUT_DOWN) {
      return refuse(ResponseErrorCode.InvalidRequest, "The server has been shut down.");
    }
    if (phase == Phase.NEW && !initialize) {
      return refuse(ResponseErrorCode.ServerNotInitialized, "Send 'initialize' first.");
    }
    if (phase == Phase.SERVING && initialize) {
      return refuse(ResponseErrorCode.InvalidRequest, "The server is initialized already.");
    }
    if (initialize && parameter == null) {
      return refuse(ResponseErrorCode.InvalidParams, "'initialize' needs parameters.");
    }
    try {
      CompletableFuture<?> answer = server.request(method, parameter);
      phase = method.equals("shutdown") ? Phase.SHUT_DOWN : Phase.SERVING;
      return answer;
    } catch (RuntimeException e) {
      // LSP4J's default for each method of the protocol throws this, and the call wraps it.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof UnsupportedOperationException) {
          return refuse(ResponseErrorCode.MethodNotFound, "Dissi does not serve " + method + ".");
        }
      }
      throw e;
    }
  }

  @Override
  public void notify(String method, @Nullable Object parameter) {
    if (phase == Phase.SERVING || method.equals("exit")) {
      server.notify(method, parameter);
    }
  }

  private static CompletableFuture<?> refuse(ResponseErrorCode code, String message) {
    return CompletableFuture.failedFuture(Session.error(code, message));
  }
}
