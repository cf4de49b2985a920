package org.dissi.dsl.ide.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.file.Path;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is answered before "initialize" and after "shutdown". */
class LifecycleTest extends ServerCase {
  LifecycleTest(@TempDir Path temporary) throws Exception {
    super(temporary);
  }

  @Test
  void nothingIsServedBeforeInitialize() throws Exception {
    open(TEXT);
    assertEquals(-32002, errorCode(verify()));
    assertEquals(-32002, errorCode(server.shutdown()));
    initialize("{}");
    assertEquals(-32803, errorCode(verify()), "the early didOpen was dropped");
    open(TEXT);
    awaitCodes();
  }

  @Test
  void nothingIsServedAfterShutdown() throws Exception {
    initialize("{}");
    open(TEXT);
    assertNull(await(server.shutdown()));
    assertEquals(-32600, errorCode(verify()));
    assertEquals(-32600, errorCode(server.shutdown()));
    assertEquals(-32600, errorCode(server.initialize(new InitializeParams())));
    server.exit();
    assertEquals(0, await(exitCode));
  }

  @Test
  void exitWithoutShutdownIsAFailure() throws Exception {
    server.exit();
    assertEquals(1, await(exitCode));
  }

  @Test
  void aSecondInitializeAndAnUnservedMethodAreRefused() throws Exception {
    initialize("{}");
    assertEquals(-32600, errorCode(server.initialize(new InitializeParams())));
    assertEquals(
        -32601, errorCode(server.getWorkspaceService().symbol(new WorkspaceSymbolParams("x"))));
  }
}
