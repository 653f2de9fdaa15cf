// The language server's diagnostics and fixes, in the text and in a list below it.
import { setDiagnostics } from "@codemirror/lint";
import { LSPPlugin, type LSPClient, type LSPClientExtension } from "@codemirror/lsp-client";
import type { EditorView } from "@codemirror/view";
import type {
  CodeAction,
  CodeActionParams,
  Diagnostic,
  PublishDiagnosticsParams,
  Range,
} from "vscode-languageserver";
import { button, byId, element, withCode } from "../dom.ts";

export const problems: LSPClientExtension = {
  clientCapabilities: { textDocument: { publishDiagnostics: { versionSupport: true } } },
  notificationHandlers: {
    "textDocument/publishDiagnostics"(client, params: PublishDiagnosticsParams) {
      void show(client, params);
      return true;
    },
  },
};

async function show(
  client: LSPClient,
  { uri, diagnostics }: PublishDiagnosticsParams,
): Promise<void> {
  const view = client.workspace.getFile(uri)?.getView();
  if (!view) return;
  const { doc } = view.state;
  const plugin = LSPPlugin.get(view)!;
  const range = { start: plugin.toPosition(0), end: plugin.toPosition(doc.length) };
  const params = { textDocument: { uri }, range, context: { diagnostics } };
  client.sync();
  const actions =
    diagnostics.length === 0
      ? []
      : await client.request<CodeActionParams, CodeAction[] | null>(
          "textDocument/codeAction",
          params,
        );
  // Newer diagnostics are on their way.
  if (view.state.doc !== doc) return;

  const spanOf = ({ start, end }: Range): { from: number; to: number } => {
    const offset = (at: Range["start"]): number =>
      at.line < doc.lines ? Math.min(doc.length, plugin.fromPosition(at)) : doc.length;
    return { from: offset(start), to: offset(end) };
  };
  const shown = diagnostics.map((diagnostic) => ({
    ...spanOf(diagnostic.range),
    severity: diagnostic.severity === 1 ? ("error" as const) : ("warning" as const),
    message: String(diagnostic.message),
    renderMessage: () => element("span", {}, ...withCode(String(diagnostic.message))),
    actions: (actions ?? [])
      .filter((action) => isSame(action.diagnostics![0], diagnostic) && action.edit?.changes?.[uri])
      .map(({ title, edit }) => ({
        name: title.replaceAll("`", ""),
        apply(editor: EditorView): void {
          const changes = edit!.changes![uri].map((each) => ({
            ...spanOf(each.range),
            insert: each.newText,
          }));
          if (editor.state.doc === doc) editor.dispatch({ changes });
          editor.focus();
        },
      })),
  }));
  view.dispatch(setDiagnostics(view.state, shown));
  byId("problems").replaceChildren(
    ...shown.map(({ from, severity, message, actions: fixes }) => {
      const reveal = (): void => {
        view.dispatch({
          selection: { anchor: Math.min(from, view.state.doc.length) },
          scrollIntoView: true,
        });
        view.focus();
      };
      const place = button(
        `${severity === "error" ? "Error" : "Warning"}, line ${doc.lineAt(from).number}`,
        reveal,
        { className: "link" },
      );
      return element(
        "li",
        { className: severity },
        place,
        element("span", {}, ...withCode(message)),
        ...fixes.map(({ name, apply }) => button(name, () => apply(view))),
      );
    }),
  );
}

function isSame(a: Diagnostic, b: Diagnostic): boolean {
  return a.message === b.message && JSON.stringify(a.range) === JSON.stringify(b.range);
}
