// The language server. It compiles each open document as `clap check` would, and answers from that.
// Files and the connection are given to it, so it runs in a browser's worker as well as on Node.
import {
  CodeActionKind,
  MarkupKind,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../package.json" with { type: "json" };
import type { Analysis } from "./analysis.ts";
import { DiagnosticPublisher } from "./diagnostics.ts";
import type { EditorHost } from "./host.ts";
import { connectInOrder, type Connect } from "./lifecycle.ts";
import { codeActions } from "./requests/code-actions.ts";
import { completion } from "./requests/completion.ts";
import { definition } from "./requests/definition.ts";
import { documentLinks } from "./requests/document-links.ts";
import { documentSymbols, flatSymbols } from "./requests/document-symbols.ts";
import { foldingRanges } from "./requests/folding-ranges.ts";
import { formatting } from "./requests/formatting.ts";
import { hover } from "./requests/hover.ts";
import { prepareRename, rename } from "./requests/rename.ts";
import { Workspace } from "./workspace.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  completionProvider: { triggerCharacters: [".", "[", '"', "/"] },
  hoverProvider: true,
  definitionProvider: true,
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  documentLinkProvider: { resolveProvider: false },
};

/** Answers a client's requests, each with the function of that name in `requests/`. */
export function serve(connect: Connect, host: EditorHost): void {
  const connection = connectInOrder(connect);
  const documents = new TextDocuments(TextDocument);
  // A send fails only once the client has gone.
  const publisher = new DiagnosticPublisher(
    (params) => void connection.sendDiagnostics(params).catch(() => {}),
  );
  const workspace = new Workspace(host, {
    onAnalysis: (analysis, version) => publisher.publish(analysis, version),
    onFault: (error) => connection.console.error(String((error as Error).stack ?? error)),
  });
  let client: ClientCapabilities["textDocument"];

  async function analysed<Result>(
    { uri }: TextDocumentIdentifier,
    answer: (analysis: Analysis) => Result,
  ): Promise<Result | null> {
    const analysis = await workspace.analysisOf(uri);
    return analysis ? answer(analysis) : null;
  }

  function analysedAt<Result>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (analysis: Analysis, offset: number) => Result,
  ): Promise<Result | null> {
    const offset = documents.get(textDocument.uri)?.offsetAt(position) ?? 0;
    return analysed(textDocument, (analysis) => answer(analysis, offset));
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities.textDocument;
    const root = workspaceFolders?.[0]?.uri ?? rootUri;
    const untitled = root && host.pathOf(root.replace(/\/?$/, "/untitled.clap"));
    if (untitled) workspace.untitled = untitled;
    return { capabilities: CAPABILITIES, serverInfo: { name: "clap", version: manifest.version } };
  });
  connection.onShutdown(() => workspace.dispose());
  connection.onDidChangeWatchedFiles(() => void workspace.checkData());
  documents.onDidChangeContent(({ document }) => workspace.changed(document));
  documents.onDidClose(({ document }) => {
    workspace.closed(document.uri);
    publisher.withdraw(document.uri);
  });

  connection.onCompletion(({ textDocument, position }) => {
    const document = documents.get(textDocument.uri);
    if (!document) return null;
    const source = workspace.sourceOf(document);
    return completion(source, document.offsetAt(position), {
      snippets: client?.completion?.completionItem?.snippetSupport === true,
      list: (folder) => host.list(host.resolve(source.file, folder)),
      analysis: () => workspace.analysisOf(document.uri),
      places: () => workspace.analyser.placesOf(source),
    });
  });
  connection.onHover((place) => {
    const formats = client?.hover?.contentFormat;
    const kind = formats?.includes(MarkupKind.Markdown) === false ? "plaintext" : "markdown";
    return analysedAt(place, (analysis, offset) => hover(analysis, offset, kind));
  });
  connection.onDefinition((place) => analysedAt(place, definition));
  connection.onPrepareRename((place) => analysedAt(place, prepareRename));
  connection.onRenameRequest((place) =>
    analysedAt(place, (analysis, offset) => rename(analysis, offset, place.newName)),
  );
  connection.onCodeAction(({ textDocument, range }) =>
    analysed(textDocument, (analysis) => codeActions(analysis, range)),
  );
  connection.onDocumentFormatting(({ textDocument }) => {
    const document = documents.get(textDocument.uri);
    return document ? formatting(workspace.sourceOf(document)) : null;
  });
  connection.onDocumentSymbol(({ textDocument }) => {
    const nested = client?.documentSymbol?.hierarchicalDocumentSymbolSupport === true;
    return nested ? analysed(textDocument, documentSymbols) : analysed(textDocument, flatSymbols);
  });
  connection.onFoldingRanges(({ textDocument }) => analysed(textDocument, foldingRanges));
  connection.onDocumentLinks(({ textDocument }) => analysed(textDocument, documentLinks));

  documents.listen(connection);
  connection.listen();
}
