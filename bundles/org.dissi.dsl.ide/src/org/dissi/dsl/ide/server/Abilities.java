package org.dissi.dsl.ide.server;

import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeLensWorkspaceCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemKindCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.FoldingRangeCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.InsertTextMode;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.SemanticTokensCapabilities;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.SymbolKindCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.jspecify.annotations.Nullable;

/** What the client has declared. Where it is silent, the protocol's defaults hold. */
final class Abilities {
  private final Optional<ClientCapabilities> all;
  private final Optional<TextDocumentClientCapabilities> text;

  Abilities(@Nullable ClientCapabilities declared) {
    all = Optional.ofNullable(declared);
    text = all.map(ClientCapabilities::getTextDocument);
  }

  boolean takesSnippets() {
    return text.map(TextDocumentClientCapabilities::getCompletion)
        .map(CompletionCapabilities::getCompletionItem)
        .map(CompletionItemCapabilities::getSnippetSupport)
        .orElse(false);
  }

  /**
   * Whether it indents a completion's further lines. Editors that do not say so do for snippets.
   */
  boolean indentsCompletions() {
    return text.map(TextDocumentClientCapabilities::getCompletion)
        .map(CompletionCapabilities::getInsertTextMode)
        .map(mode -> mode == InsertTextMode.AdjustIndentation)
        .orElse(takesSnippets());
  }

  /** The kind, or a plainer one. Every client knows those up to {@code Reference}. */
  CompletionItemKind known(CompletionItemKind kind) {
    boolean known =
        text.map(TextDocumentClientCapabilities::getCompletion)
            .map(CompletionCapabilities::getCompletionItemKind)
            .map(CompletionItemKindCapabilities::getValueSet)
            .map(kinds -> kinds.contains(kind))
            .orElse(false);
    if (known || kind.getValue() <= CompletionItemKind.Reference.getValue()) {
      return kind;
    }
    return kind == CompletionItemKind.Folder ? CompletionItemKind.File : CompletionItemKind.Value;
  }

  /** The kind, or a plainer one. Every client knows those up to {@code Array}. */
  SymbolKind known(SymbolKind kind) {
    boolean known =
        text.map(TextDocumentClientCapabilities::getDocumentSymbol)
            .map(DocumentSymbolCapabilities::getSymbolKind)
            .map(SymbolKindCapabilities::getValueSet)
            .map(kinds -> kinds.contains(kind))
            .orElse(false);
    return known || kind.getValue() <= SymbolKind.Array.getValue() ? kind : SymbolKind.Class;
  }

  boolean nestsSymbols() {
    return text.map(TextDocumentClientCapabilities::getDocumentSymbol)
        .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
        .orElse(false);
  }

  /** For hovers. The client lists its formats best first. */
  boolean prefersMarkdown() {
    return text
        .map(TextDocumentClientCapabilities::getHover)
        .map(HoverCapabilities::getContentFormat)
        .orElse(List.of())
        .stream()
        .filter(kind -> MarkupKind.MARKDOWN.equals(kind) || MarkupKind.PLAINTEXT.equals(kind))
        .limit(1)
        .anyMatch(MarkupKind.MARKDOWN::equals);
  }

  boolean takesActionLiterals() {
    return text.map(TextDocumentClientCapabilities::getCodeAction)
        .map(CodeActionCapabilities::getCodeActionLiteralSupport)
        .isPresent();
  }

  boolean preparesRenames() {
    return text.map(TextDocumentClientCapabilities::getRename)
        .map(RenameCapabilities::getPrepareSupport)
        .orElse(false);
  }

  int mostFolds() {
    return text.map(TextDocumentClientCapabilities::getFoldingRange)
        .map(FoldingRangeCapabilities::getRangeLimit)
        .filter(limit -> limit >= 0)
        .orElse(Integer.MAX_VALUE);
  }

  /** A client that lists no types, and yet asks for tokens, gets them all. */
  boolean colours(String tokenType) {
    return text.map(TextDocumentClientCapabilities::getSemanticTokens)
        .map(SemanticTokensCapabilities::getTokenTypes)
        .map(types -> types.isEmpty() || types.contains(tokenType))
        .orElse(true);
  }

  boolean appliesEdits() {
    return all.map(ClientCapabilities::getWorkspace)
        .map(WorkspaceClientCapabilities::getApplyEdit)
        .orElse(false);
  }

  boolean refreshesLenses() {
    return all.map(ClientCapabilities::getWorkspace)
        .map(WorkspaceClientCapabilities::getCodeLens)
        .map(CodeLensWorkspaceCapabilities::getRefreshSupport)
        .orElse(false);
  }

  boolean showsProgress() {
    return all.map(ClientCapabilities::getWindow)
        .map(WindowClientCapabilities::getWorkDoneProgress)
        .orElse(false);
  }
}
