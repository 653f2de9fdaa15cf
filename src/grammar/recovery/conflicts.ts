import type { Slip } from "./slips.ts";

const MARKER = /(?<=^\ufeff?|[\r\n])(?:<{7}|\|{7}|={7}|>{7})(?![^ \r\n])[^\r\n]*/g;

/** Blanks the markers of merge conflicts and all but the first side of each. Offsets stay. */
export function hideConflicts(text: string, slips: Slip[]): string {
  if (!/<{7}|={7}|>{7}/.test(text)) return text;
  let visible = "";
  const hide = (start: number, end: number): void => {
    visible += text.slice(visible.length, start) + text.slice(start, end).replace(/[^\r\n]/g, " ");
  };
  let open = false;
  let otherSide: number | undefined;
  for (const { 0: marker, index: start } of text.matchAll(MARKER)) {
    const end = start + marker.length;
    if (!open) slips.push(conflictAt(start, marker));
    if (marker[0] === ">") {
      hide(Math.max(otherSide ?? start, visible.length), end);
      otherSide = undefined;
    } else if (otherSide === undefined) {
      hide(start, end);
      if (marker[0] !== "<") otherSide = end;
    }
    open = marker[0] !== ">";
  }
  if (otherSide !== undefined) hide(otherSide, text.length);
  return visible + text.slice(visible.length);
}

function conflictAt(start: number, marker: string): Slip {
  return {
    code: "merge-conflict",
    span: { start, end: start + marker.length },
    message: `\`${marker.slice(0, 7)}\` marks a merge conflict that is not resolved`,
    help: "Keep the lines that you want, and delete the markers.",
  };
}
