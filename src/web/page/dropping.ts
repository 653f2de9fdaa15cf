import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Choices, Fitted } from "../worker/fitting.ts";
import { ask, element, latestOnly, withCode } from "./dom.ts";

const LABELS: Record<string, string> = { x: "x or longitude", y: "y or latitude" };

/** Shows how a data file would be read, and lets the user change it. Null if they cancel. */
export async function fitWithUser(
  title: string,
  caution: string | false,
  fit: (choices: Choices) => Promise<Fitted>,
): Promise<Fitted | null> {
  let fitted = await fit({ set: {}, leaveOut: false });
  const set: Record<string, string> = {};
  const known = element("datalist", { id: "column-names" });
  const notes = element("ul", { className: "notes", ariaLive: "polite" });
  const other = element("input", {
    placeholder: `${fitted.block}.sheet = Customers; map.coordinates = lonlat`,
  });
  const leaveOut = element("input", { type: "checkbox" });
  const leaving = element("label", { className: "tick" }, leaveOut, "Leave out such rows");
  const inputs = fitted.roles.map((role) => {
    const input = element("input");
    input.setAttribute("list", known.id);
    input.oninput = () => {
      const value = input.value.trim();
      // A number counts columns, unless a header is that number.
      const isPlace = /^\d+$/.test(value) && !fitted.headers.includes(value);
      set[`${fitted.block}.columns.${role}`] =
        value === "" ? "false" : isPlace ? value : JSON.stringify(value);
      settled = refit();
    };
    const label = LABELS[role] ?? role[0].toUpperCase() + role.slice(1).replace("_", " ");
    return { role, input, field: element("label", {}, label, input) };
  });
  const show = (): void => {
    const { columns, headers, diagnostics, hasFaultyRows, text } = fitted;
    known.replaceChildren(...headers.map((value) => element("option", { value: `${value}` })));
    for (const { role, input } of inputs) {
      input.placeholder = columns ? "none" : "not chosen";
      if (columns && input !== document.activeElement) input.value = `${columns[role] || ""}`;
    }
    const wayOn = "Choose the columns above, or correct the file and drop it again.";
    notes.replaceChildren(
      ...diagnostics.map(noteOf),
      ...(text === undefined ? [element("li", {}, wayOn)] : []),
    );
    leaving.hidden = !hasFaultyRows && !leaveOut.checked;
  };
  const refit = latestOnly<void>(async () => {
    const more = other.value
      .split(";")
      .filter((each) => each.includes("="))
      .map((each) => each.split(/=(.*)/, 2).map((side) => side.trim()));
    fitted = await fit({
      set: { ...set, ...Object.fromEntries(more) },
      leaveOut: leaveOut.checked,
    });
    show();
  });
  let settled = Promise.resolve();
  other.oninput = leaveOut.onchange = () => (settled = refit());
  show();

  const content = [
    element("p", {}, "These columns will be read. Type or pick another to change one."),
    element("div", { className: "fields" }, ...inputs.map(({ field }) => field)),
    known,
    element("label", {}, "Other settings", other),
    notes,
    leaving,
    caution && element("p", {}, caution),
  ];
  do {
    if (!(await ask(title, content, ["Use these columns"]))) return null;
    await settled;
  } while (fitted.text === undefined);
  return fitted;
}

function noteOf({ severity, code, message, help = "", range }: Diagnostic): HTMLElement {
  const inData = range && !/^--set$|\.clap$/i.test(range.file) ? range : undefined;
  // The help for a missing column is about settings, and here there are fields.
  const text = `${inData ? `Line ${inData.line}: ` : ""}${message}. ${code === "missing-column" ? "" : help}`;
  const row = inData?.lineText && element("pre", {}, inData.lineText);
  return element("li", { className: severity }, ...withCode(text), row);
}
