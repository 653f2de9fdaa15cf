import { Decoration, EditorView, ViewPlugin, type DecorationSet } from "@codemirror/view";

const HANG = 2;

function indentsOf({ state: { doc }, viewport }: EditorView): DecorationSet {
  const marks = [];
  for (let from = viewport.from; from <= viewport.to;) {
    const line = doc.lineAt(from);
    const columns = line.length - line.text.trimStart().length + HANG;
    const style = `margin-left: ${columns}ch; text-indent: -${columns}ch`;
    marks.push(Decoration.line({ attributes: { style } }).range(line.from));
    from = line.to + 1;
  }
  return Decoration.set(marks);
}

/** A wrapped line goes on two columns further in, which in a comment is under its first word. */
export const hangingIndent = [
  EditorView.lineWrapping,
  ViewPlugin.define((view) => ({ view }), { decorations: ({ view }) => indentsOf(view) }),
];
