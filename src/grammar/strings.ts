// A backslash is an ordinary character, so that "C:\new\towns.csv" means what it says. Only in
// front of a quote does it escape: `\"` is a quote, and `\\` there is one backslash.

/** Spells a text of one line as a string. */
export function quote(text: string): string {
  const escaped = text.replace(/\\+"?|"/g, (run, offset: number) => {
    if (run.endsWith('"')) return `${run.slice(0, -1).repeat(2)}\\"`;
    return offset + run.length === text.length ? run.repeat(2) : run;
  });
  return `"${escaped}"`;
}

/** The content of a string, given with both its quotes. */
export function unquote(spelling: string): string {
  const halve = (run: string): string =>
    run.endsWith('"') ? `${"\\".repeat((run.length - 1) >> 1)}"` : run;
  return spelling.slice(1).replace(/\\+"?/g, halve).slice(0, -1);
}
