package org.dissi.dsl.ide.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A client gets only what it has declared that it can take. */
class AbilitiesTest extends ServerCase {
  AbilitiesTest(@TempDir Path temporary) throws Exception {
    super(temporary);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[] | plaintext",
        "[plaintext, markdown] | plaintext",
        "[html, markdown, plaintext] | markdown"
      })
  void hoversComeInThePreferredFormat(String formats, String kind) throws Exception {
    begin("{textDocument: {hover: {contentFormat: " + formats + "}}}");
    MarkupContent hover =
        await(text().hover(new HoverParams(document, new Position(7, 37))))
            .getContents()
            .getRight();
    assertEquals(kind, hover.getKind());
    assertEquals(kind.equals("markdown"), hover.getValue().contains("```"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{} | Class", "{symbolKind: {valueSet: [23]}} | Struct"})
  @SuppressWarnings("deprecation")
  void symbolsAreFlatAndOfKnownKinds(String declared, SymbolKind kind) throws Exception {
    begin("{textDocument: {documentSymbol: " + declared + "}}");
    List<SymbolInformation> symbols =
        await(text().documentSymbol(new DocumentSymbolParams(document))).stream()
            .map(Either::getLeft)
            .toList();
    assertEquals(8, symbols.size());
    SymbolInformation box = symbols.get(4);
    assertEquals(
        List.of("box", "S", kind), List.of(box.getName(), box.getContainerName(), box.getKind()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{} | false | true",
        "{insertTextMode: 2} | false | false",
        "{completionItem: {snippetSupport: true}} | true | false",
        "{completionItem: {snippetSupport: true}, insertTextMode: 1} | true | true"
      })
  void templatesFitTheClient(String declared, boolean fields, boolean indented) throws Exception {
    begin("{textDocument: {completion: " + declared + "}}");
    edit("system S {\n    verif\n}\n");
    CompletionItem block =
        complete(1, 9).stream()
            .filter(item -> item.getTextEdit().getLeft().getNewText().contains("\n"))
            .findFirst()
            .orElseThrow();
    String inserted = block.getTextEdit().getLeft().getNewText();
    assertEquals(fields, block.getInsertTextFormat() == InsertTextFormat.Snippet);
    assertEquals(fields, inserted.contains("${1:"));
    assertEquals(indented, inserted.endsWith("\n    }"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{} | Value", "{completionItemKind: {valueSet: [21]}} | Constant"})
  void completionsAreOfKnownKinds(String declared, CompletionItemKind kind) throws Exception {
    begin("{textDocument: {completion: " + declared + "}}");
    edit("system S {\nconst zeta = 1\nconst k = zet\n}");
    assertEquals(kind, complete(2, 13).get(0).getKind());
  }

  @Test
  void withoutLiteralsAFixIsACommand() throws Exception {
    begin("{workspace: {applyEdit: true}}");
    Command fix = actions(misspell()).get(0).getLeft();
    assertEquals("Change to 'box'", fix.getTitle());
    await(execute(fix.getArguments()));
    assertEquals(
        Map.of(
            document.getUri(),
            List.of(new TextEdit(new Range(new Position(7, 37), new Position(7, 40)), "box"))),
        applied.remove().getChanges());

    edit("// moved\n" + TEXT);
    assertEquals(-32803, errorCode(execute(fix.getArguments())));
    assertEquals(-32602, errorCode(execute(List.of("box"))));
    assertTrue(applied.isEmpty());
  }

  @Test
  void onlyTheWantedKindsOfActionCome() throws Exception {
    begin(
        "{textDocument: {codeAction: {codeActionLiteralSupport: {codeActionKind: {valueSet: []}}}}}");
    List<Diagnostic> fault = misspell();
    assertEquals(1, actions(fault, "quickfix").size());
    assertEquals(List.of(), actions(fault, "source.organizeImports"));
  }

  @Test
  void aBareClientGetsNoRequestsProgressOrFixes() throws Exception {
    assertTrue(begin("{}").getRenameProvider().getLeft());
    await(verify());
    awaitCodes("proved");
    edit(TEXT.replace(" on box", " on bxo"));
    assertEquals(
        List.of("dissi.verify"),
        actions(awaitCodes("unknown-name", "out-of-date")).stream()
            .map(action -> action.getLeft().getCommand())
            .distinct()
            .toList());
    assertEquals(0, progress.size() + lensRefreshes.get());
  }

  @Test
  void declaredExtrasAndLimitsAreUsed() throws Exception {
    String capabilities =
        """
        {workspace: {codeLens: {refreshSupport: true}},
         textDocument: {rename: {prepareSupport: true}, foldingRange: {rangeLimit: 1},
                        semanticTokens: {tokenTypes: [string]}}}
        """;
    assertTrue(begin(capabilities).getRenameProvider().getRight().getPrepareProvider());
    await(verify());
    assertNotEquals(0, lensRefreshes.get());
    edit(TEXT + "/*\n\n*/");
    assertEquals(1, await(text().foldingRange(new FoldingRangeRequestParams(document))).size());
    List<Integer> tokens =
        await(text().semanticTokensFull(new SemanticTokensParams(document))).getData();
    assertEquals(List.of(5, 26, 9), tokens.subList(0, 3));
    assertEquals(5, tokens.size());
  }

  private ServerCapabilities begin(String capabilities) throws Exception {
    ServerCapabilities offered = initialize(capabilities);
    open(TEXT);
    return offered;
  }

  private TextDocumentService text() {
    return server.getTextDocumentService();
  }

  private List<CompletionItem> complete(int line, int column) throws Exception {
    return await(text().completion(new CompletionParams(document, new Position(line, column))))
        .getLeft();
  }

  private List<Diagnostic> misspell() throws InterruptedException {
    edit(TEXT.replace(" on box", " on bxo"));
    return awaitCodes("unknown-name");
  }

  private CompletableFuture<Object> execute(List<Object> arguments) {
    return server
        .getWorkspaceService()
        .executeCommand(new ExecuteCommandParams("dissi.fix", arguments));
  }
}
