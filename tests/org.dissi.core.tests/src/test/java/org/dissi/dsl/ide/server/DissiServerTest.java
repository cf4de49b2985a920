package org.dissi.dsl.ide.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressReport;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole sessions of a capable editor. */
class DissiServerTest extends ServerCase {
  /** Both claims are proved if they are left to run, the first after seconds in the solver. */
  private static final String SLOW =
      """
      system S {
          state x, y, z
          input u
          next x = 0.5*x + 0.1*y*z + u
          next y = 0.5*y + 0.1*x*z
          next z = 0.5*z + 0.1*x*y
          region box = { abs(x) <= 1, abs(y) <= 1, abs(z) <= 1, abs(u) <= 0.1 }
          verify slow { supply l2gain(20)  on box  storage degree 8 }
          verify next { supply l2gain(20)  on box }
      }
      """;

  DissiServerTest(@TempDir Path temporary) throws Exception {
    super(temporary);
  }

  @BeforeEach
  void begin() throws Exception {
    String capabilities =
        """
        {window: {workDoneProgress: true},
         textDocument: {documentSymbol: {hierarchicalDocumentSymbolSupport: true},
                        codeAction: {codeActionLiteralSupport: {codeActionKind: {valueSet: [quickfix]}}}}}
        """;
    assertTrue(initialize(capabilities).getHoverProvider().getLeft());
    open(TEXT);
    awaitCodes();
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

  @ParameterizedTest
  @ValueSource(strings = {"progress", "command", "request"})
  void aSolveCanBeCancelled(String way) throws Exception {
    edit(SLOW);
    CompletableFuture<Object> answer = verify();
    ProgressParams step = nextStep();
    while (!(step.getValue().getLeft() instanceof WorkDoneProgressReport report
        && report.getMessage().contains("solving"))) {
      assertFalse(step.getValue().getLeft() instanceof WorkDoneProgressEnd);
      step = nextStep();
    }
    switch (way) {
      case "progress" -> server.cancelProgress(new WorkDoneProgressCancelParams(step.getToken()));
      case "command" ->
          await(
              server
                  .getWorkspaceService()
                  .executeCommand(new ExecuteCommandParams("dissi.cancel", List.of())));
      default -> answer.cancel(true);
    }
    while (!(step.getValue().getLeft() instanceof WorkDoneProgressEnd)) {
      step = nextStep();
    }
    if (!way.equals("request")) {
      assertTrue(await(answer).toString().contains("verdict=inconclusive"));
    }
    assertEquals(
        List.of("Verify slow", "Verify next"),
        await(server.getTextDocumentService().codeLens(new CodeLensParams(document))).stream()
            .map(lens -> lens.getCommand().getTitle())
            .toList());

    edit(TEXT);
    assertTrue(await(verify()).toString().contains("verdict=proved"));
  }

  private ProgressParams nextStep() throws InterruptedException {
    return Objects.requireNonNull(progress.poll(60, TimeUnit.SECONDS));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3 << 20})
  void aChangeThatKeepsSizeAndTimeOutdatesAVerdict(int padding) throws Exception {
    String comments = ("#" + " ".repeat(1022) + "\n").repeat(padding / 1024);
    String rows = Files.readString(data);
    Files.writeString(data, rows + comments);
    await(verify());
    awaitCodes("proved");
    FileTime modified = Files.getLastModifiedTime(data);
    Path copy = Files.writeString(data.resolveSibling("copy"), rows.replace('7', '8') + comments);
    Files.move(Files.setLastModifiedTime(copy, modified), data, StandardCopyOption.ATOMIC_MOVE);
    awaitCodes("out-of-date");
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

  @Test
  void aDoubtIsAWarningWhoseFixRemovesIt() throws Exception {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("u,x\n");
    double[] x = new double[202];
    for (int t = 1; t <= 200; t++) {
      double u = random.nextDouble(-1, 1);
      csv.append(u).append(',').append(x[t]).append('\n');
      x[t + 1] = 0.3 * x[t] - 0.8 * x[t - 1] + u + 0.01 * random.nextGaussian();
    }
    Files.writeString(data, csv);
    String text =
        "system S { state x  input u  next x = unknown([x, u])  data run = trajectory \"run.csv\"  noise n = gaussian(0.99)  verify v { minimize g  supply l2gain(g)  from run with n } }";
    edit(text);
    Object answer = await(verify());
    List<Diagnostic> doubted = awaitCodes("proved");
    assertTrue(answer.toString().contains("doubts=[{"), answer.toString());
    assertEquals(DiagnosticSeverity.Warning, doubted.get(0).getSeverity());

    TextEdit fix = firstAction(doubted).getEdit().getChanges().get(document.getUri()).get(0);
    edit(
        new StringBuilder(text)
            .insert(fix.getRange().getStart().getCharacter(), fix.getNewText())
            .toString());
    await(verify());

    assertEquals(DiagnosticSeverity.Information, awaitCodes("proved").get(0).getSeverity());
  }

  private CodeAction firstAction(List<Diagnostic> diagnostics) throws Exception {
    return actions(diagnostics).get(0).getRight();
  }
}
