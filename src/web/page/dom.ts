import { readable } from "../../report/tables/numbers.ts";

type Child = Node | string | false | null | undefined;

/** Strings become text nodes, so a name from the data is never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export function button(
  text: string,
  action: () => unknown,
  more: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element("button", { type: "button", onclick: () => action(), ...more }, text);
}

/** Messages set names in backticks, and give figures to twelve digits. */
export function withCode(text: string): Child[] {
  return text
    .split(/`([^`]*)`/)
    .map((piece, index) => (index % 2 ? element("code", {}, piece) : readable(piece)));
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** Gives the chosen answer, or null if the dialog was dismissed. Enter picks the first. */
export function ask(
  title: string,
  content: readonly Child[],
  answers: readonly string[],
): Promise<string | null> {
  const choices = [
    ...answers.map((value, index) =>
      element("button", { value, className: index === 0 ? "primary" : "" }, value),
    ),
    element("button", { value: "" }, "Cancel"),
  ];
  const form = element(
    "form",
    { method: "dialog" },
    element("h2", {}, title),
    ...content,
    element("footer", {}, ...choices),
  );
  const dialog = document.body.appendChild(element("dialog", { ariaLabel: title }, form));
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue || null);
    }),
  );
}

export function download(name: string, content: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Runs one call at a time. Of those that come meanwhile, only the last is made. */
export function latestOnly<Value>(
  work: (value: Value) => Promise<void>,
): (value: Value) => Promise<void> {
  let waiting: [Value] | undefined;
  let running: Promise<void> | undefined;
  const drain = async (): Promise<void> => {
    try {
      while (waiting) {
        const [value] = waiting;
        waiting = undefined;
        await work(value);
      }
    } finally {
      running = undefined;
    }
  };
  return (value) => {
    waiting = [value];
    return (running ??= drain());
  };
}
