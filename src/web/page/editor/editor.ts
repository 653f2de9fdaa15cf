import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  redo,
  undo,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import {
  hoverTooltips,
  LSPClient,
  renameKeymap,
  serverCompletion,
  type Transport,
} from "@codemirror/lsp-client";
import { searchKeymap } from "@codemirror/search";
import { EditorState, Transaction } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { proxy, transfer } from "comlink";
import DOMPurify from "dompurify";
import type { Files } from "../../messages.ts";
import { uriOf } from "../../uris.ts";
import { byId } from "../dom.ts";
import type { AddedFile, Draft } from "../state.ts";
import { startWorker } from "../workers.ts";
import { addedFiles, setAdded } from "./added-files.ts";
import { hangingIndent } from "./hanging-indent.ts";
import { highlighting } from "./highlight.ts";
import { problems } from "./problems.ts";

const PAUSE_MS = 120;
const TEXT_TAGS = ["p", "br", "code", "pre", "strong", "em", "ul", "li"];

export interface EditorEvents {
  onChange(draft: Draft): void;
  /** Once the typing pauses. */
  onPause(): void;
}

/** CodeMirror, as a client of the language server in a worker. */
export class Editor {
  private readonly view: EditorView;

  constructor(name: string, first: Draft, files: Files, { onChange, onPause }: EditorEvents) {
    const client = new LSPClient({
      timeout: 120_000,
      sanitizeHTML: (html) =>
        DOMPurify.sanitize(html, { ALLOWED_TAGS: TEXT_TAGS, ALLOWED_ATTR: [] }),
      extensions: [serverCompletion({ override: true }), hoverTooltips(), problems],
    }).connect(languageServer(files));
    let timer: ReturnType<typeof setTimeout> | undefined;
    const afterPause = EditorView.updateListener.of(({ docChanged, state, startState }) => {
      const added = state.field(addedFiles);
      if (!docChanged && added === startState.field(addedFiles)) return;
      onChange({ text: state.doc.toString(), added });
      clearTimeout(timer);
      timer = setTimeout(() => {
        client.sync();
        onPause();
      }, PAUSE_MS);
    });
    this.view = new EditorView({
      parent: byId("editor"),
      doc: first.text,
      extensions: [
        [
          lineNumbers(),
          highlightActiveLineGutter(),
          lintGutter(),
          history(),
          bracketMatching(),
          closeBrackets(),
        ],
        EditorState.languageData.of(() => [
          { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
        ]),
        EditorView.contentAttributes.of({ "aria-label": "Scenario" }),
        // Ctrl-Enter solves, and Tab leaves the editor.
        keymap.of([
          { key: "Mod-Enter", run: () => true },
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...historyKeymap,
          ...searchKeymap,
          ...lintKeymap,
          ...renameKeymap,
        ]),
        addedFiles.init(() => first.added),
        hangingIndent,
        highlighting,
        afterPause,
        client.plugin(uriOf(name), "clap"),
      ],
    });
  }

  /** As one edit that can be undone. Only what differs is replaced, so the cursor seldom moves. */
  replace({ text, added }: Pick<Draft, "text"> & Partial<Draft>, { reveal = false } = {}): void {
    const old = this.view.state.doc.toString();
    const shared = Math.min(old.length, text.length);
    let [from, kept] = [0, 0];
    while (from < shared && old[from] === text[from]) from++;
    while (from + kept < shared && old[old.length - 1 - kept] === text[text.length - 1 - kept])
      kept++;
    const changes = { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
    this.view.dispatch({
      changes,
      effects: [
        ...(added ? [setAdded.of(added)] : []),
        ...(reveal ? [EditorView.scrollIntoView(from, { y: "center" })] : []),
      ],
      annotations: isolateHistory.of("full"),
    });
  }

  /** From now on that file is read from disk. This is no edit, so it cannot be undone. */
  markSaved(name: string, file: AddedFile): void {
    const added = new Map(this.view.state.field(addedFiles));
    if (added.get(name) === file) added.delete(name);
    this.view.dispatch({
      effects: setAdded.of(added),
      annotations: Transaction.addToHistory.of(false),
    });
  }

  undo(options: { redo: boolean }): void {
    (options.redo ? redo : undo)(this.view);
  }

  focus(): void {
    this.view.focus();
  }
}

function languageServer(files: Files): Transport {
  const { port1, port2 } = new MessageChannel();
  void startWorker().roles.language(transfer(port2, [port2]), proxy(files));
  const handlers = new Set<(message: string) => void>();
  port1.onmessage = ({ data }) => handlers.forEach((handler) => handler(JSON.stringify(data)));
  return {
    send: (message) => port1.postMessage(JSON.parse(message)),
    subscribe: (handler) => void handlers.add(handler),
    unsubscribe: (handler) => void handlers.delete(handler),
  };
}
