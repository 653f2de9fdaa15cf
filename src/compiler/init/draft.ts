import { printable } from "../../diagnostics/printable.ts";
import { quote } from "../../grammar/strings.ts";

/** A setting, or with no value a block's table, under its comment. */
interface Line {
  readonly value?: string;
  readonly comment?: string;
  readonly rows?: readonly string[];
}

/** The order of a scenario's blocks. Any others follow. */
const BLOCK_ORDER =
  "minimize map points sites existing sources distances service depots vehicles costs".split(" ");
const COMMENT_WIDTH = 90;

function commentLines(comment: string | undefined): string[] {
  const wrapped = new RegExp(String.raw`\S.{0,${COMMENT_WIDTH}}(?= |$)|\S+`, "g");
  return (printable(comment ?? "").match(wrapped) ?? []).map((line) => `# ${line}`);
}

/** A scenario in the making. The formatter indents and aligns its text afterwards. */
export class Draft {
  private readonly lines = new Map<string, Line>();
  private readonly closings = new Map<string, readonly string[]>();

  has(...paths: string[]): boolean {
    return paths.some((path) => this.lines.has(path));
  }

  hasAny(pattern: RegExp): boolean {
    return [...this.lines.keys()].some((path) => pattern.test(path));
  }

  valueAt(path: string): string | undefined {
    return this.lines.get(path)?.value;
  }

  /** The value is spelt as in a scenario. What is set first stands. */
  set(path: string, value: string, comment?: string): void {
    if (!this.lines.has(path)) this.lines.set(path, { value, comment });
  }

  table(block: string, rows: readonly string[], comment: string): void {
    this.lines.set(`${block}.`, { rows, comment });
  }

  /** Settings to try, as comments at the end of a block. */
  suggest(block: string, lines: readonly string[]): void {
    this.closings.set(block, lines);
  }

  text(title: string, opening: readonly string[], ending: readonly string[]): string {
    const head = [
      ...opening.map((line) => `# ${printable(line)}`),
      `scenario ${quote(printable(title))}`,
    ];
    return `${[head.join("\n"), ...this.statements(""), ending.join("\n")].join("\n\n").trimEnd()}\n`;
  }

  /** What stands directly in a block, whose path ends in a full stop. */
  private statements(prefix: string): string[] {
    const inside = [...this.lines.keys()].filter((path) => path.startsWith(prefix));
    const names = new Set(inside.map((path) => path.slice(prefix.length).split(".")[0]));
    const rank = (name: string): number =>
      prefix === ""
        ? BLOCK_ORDER.includes(name)
          ? BLOCK_ORDER.indexOf(name)
          : BLOCK_ORDER.length
        : this.lines.has(prefix + name)
          ? 0
          : 1;
    return [...names]
      .sort((a, b) => rank(a) - rank(b))
      .map((name) => {
        const line = this.lines.get(prefix + name);
        if (line === undefined) return `\n${this.block(name, prefix + name)}`;
        const gap = line.comment ? [""] : [];
        return [
          ...gap,
          ...commentLines(line.comment),
          ...(line.rows ?? [`${name} = ${line.value}`]),
        ].join("\n");
      });
  }

  private block(name: string, path: string): string {
    const closing = this.closings.get(path)?.map((line) => `# ${line}`);
    const label = path === "map.forbid" ? ' "areas"' : "";
    return [
      `${name}${label} {`,
      ...this.statements(`${path}.`),
      ...(closing ? ["", ...closing] : []),
      "}",
    ].join("\n");
  }
}
