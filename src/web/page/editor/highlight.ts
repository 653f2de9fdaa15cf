import { RangeSetBuilder } from "@codemirror/state";
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from "@codemirror/view";
import { Equals, lex, Numeral, OpenBrace, Quoted, spanOf, Word } from "../../../grammar/tokens.ts";

/** Colours by the language's own lexer. No token spans lines, so those in view are enough. */
function marksOf({ state, visibleRanges }: EditorView): DecorationSet {
  const marks = new RangeSetBuilder<Decoration>();
  const from = state.doc.lineAt(visibleRanges[0]?.from ?? 0).from;
  const { tokens, comments } = lex(
    state.sliceDoc(from, state.doc.lineAt(visibleRanges.at(-1)?.to ?? 0).to),
  );
  const kinds = tokens.map((token, index) => {
    const [next, afterNext] = [tokens[index + 1]?.tokenType, tokens[index + 2]?.tokenType];
    const isBlock = next === OpenBrace || (next === Quoted && afterNext === OpenBrace);
    const isSetting = next === Equals && afterNext !== Equals && !/[<>!]$/.test(token.image);
    const ofWord = isBlock ? "block" : isSetting ? "setting" : "";
    const { tokenType: type } = token;
    return {
      token,
      kind: type === Numeral ? "number" : type === Quoted ? "string" : type === Word ? ofWord : "",
    };
  });
  const all = [...kinds, ...comments.map((token) => ({ token, kind: "comment" }))];
  for (const { token, kind } of all.sort((a, b) => a.token.startOffset - b.token.startOffset)) {
    const { start, end } = spanOf(token);
    if (kind) marks.add(from + start, from + end, Decoration.mark({ class: `token-${kind}` }));
  }
  return marks.finish();
}

export const highlighting = ViewPlugin.define(
  (view) => ({
    marks: marksOf(view),
    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportChanged) this.marks = marksOf(update.view);
    },
  }),
  { decorations: ({ marks }) => marks },
);
