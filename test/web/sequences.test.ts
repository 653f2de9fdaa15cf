// Random steps on the page, beside a plain model of what Save would write. After each step the page
// must show what `solve` or `evaluate` gives for that.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { evaluate } from "../../src/api/evaluate.ts";
import { solve } from "../../src/api/solve.ts";
import { sha256 } from "../../src/files/sha256.ts";
import { answerOf } from "../../src/report/plan/answer.ts";
import { documentView } from "../../src/report/plan/view.ts";
import { folderWith, ROOT } from "../support/clap.ts";
import { drop, inChromium, opened } from "./support.ts";

const GALLERY = join(ROOT, "dist/web/gallery");
const STUDIES = ["A first scenario", "Clinics under a budget"];
const SLOW = "map { x = 0..99, y = 0..99 }\npoints.random.count = 800\ndepots.count = 25\n";
const PATIENCE = { timeout: 30_000 };

const textOf = (n) =>
  `${n % 5 === 4 ? "pionts" : "points"} { file = "t.csv" }\ndepots.max = 2\ncosts.setup = ${n % 7}\n` +
  (n % 2 ? 'units.money = "GBP"\n' : "");
const dataOf = (n) => `name,x,y,demand\nA,0,0,5\nB,${1 + (n % 9)},1,2\nC,3,8,${1 + (n % 2)}\n`;

/** Added files stand in for those on disk. Each edit, pick, drop or load is one step of undo. */
class Model {
  disk = { "a.clap": textOf(1), "t.csv": dataOf(1) };
  text = this.disk["a.clap"];
  base = this.text;
  added = {};
  history = [];

  edit(text, files) {
    if (!files && text === this.text) return;
    this.history.push({ text: this.text, ...(files && { added: this.added }) });
    [this.text, this.added] = [text, { ...this.added, ...files }];
  }

  get needed() {
    const named = Object.entries(this.added).filter(([name]) => this.text.includes(`"${name}"`));
    return Object.fromEntries(named);
  }

  get saved() {
    return { ...this.disk, ...this.needed, "a.clap": this.text };
  }

  /** Follows the file, unless both have changed. Says whether they have. */
  follow() {
    const theirs = this.disk["a.clap"];
    if (theirs !== this.base && ![theirs, this.base].includes(this.text)) return true;
    if (theirs !== this.base) this.edit(theirs);
    this.base = theirs;
    return false;
  }
}

/** Each gives true if a plan must be on show afterwards. */
const STEPS = {
  async edit({ retype, seen }, model, n) {
    if ((await seen()).text === textOf(n)) return;
    await retype(textOf(n));
    model.edit(textOf(n));
  },
  async drop({ page, press, shows }, model, n) {
    const files = { "t.csv": dataOf(n) };
    await drop(page, files);
    if (model.text.includes("t.csv")) await shows("#status", /now reads|Error/);
    else await press("Cancel", "may name");
    model.edit(model.text, files);
  },
  async pick({ pick }, model, n) {
    const studies = JSON.parse(readFileSync(join(GALLERY, "index.json"), "utf8"));
    const { title, text, data } = studies.find((study) => study.title === STUDIES[n % 2]);
    await pick(title);
    model.edit(
      text,
      Object.fromEntries(data.map((name) => [name, readFileSync(join(GALLERY, name), "utf8")])),
    );
  },
  async undo({ undo }, model) {
    await undo();
    Object.assign(model, model.history.pop());
  },
  async outsideText({ page, write }, { disk }, n) {
    write("a.clap", (disk["a.clap"] = textOf(n)));
    // The page asks what has changed since the version that it has seen.
    await page.waitForRequest((request) => request.url().endsWith(sha256(textOf(n))));
  },
  async outsideData({ write, download }, { disk }, n) {
    write("t.csv", (disk["t.csv"] = dataOf(n)));
    // Any command reads the data anew. Without a plan on show, nothing else would tell that it has been.
    await download("Scenario");
  },
  async save({ press, read, shows }, model) {
    await press("Save");
    if (model.follow()) await press("Replace it");
    for (const [name, content] of Object.entries(model.needed)) {
      if ((model.disk[name] ?? content) !== content) await press("Replace");
    }
    await shows("#status", "Saved a.clap");
    const { saved, needed, added } = model;
    await expect.poll(() => Object.keys(saved).map(read), PATIENCE).toEqual(Object.values(saved));
    const left = Object.entries(added).filter(([name]) => !(name in needed));
    Object.assign(model, { disk: saved, base: model.text, added: Object.fromEntries(left) });
  },
  async solve({ press }, model) {
    if (model.text !== SLOW) await press("Solve", /Solved|Error/);
    return model.text !== SLOW;
  },
  async stop({ retype, press }, model) {
    if (model.text !== SLOW) await retype(SLOW);
    model.edit(SLOW);
    await press("Solve", /Solving: cost/);
    await press("Stop", "Stopped.");
    return true;
  },
  async whatIf({ page, seen }, model, n) {
    if ((await seen()).status.includes("Error")) return;
    const remove = page.locator("#depots button", { hasText: "Remove" });
    await (
      n % 2 && (await remove.count()) ? remove.last() : page.locator("#adding button")
    ).click();
    await page.waitForSelector("#trying");
    return true;
  },
};

const solved = new Map();

/** What the commands make of the files that Save would write. */
async function truth({ download }, files, { isWhatIf, status }) {
  const cwd = folderWith({ ...files, "p.yaml": isWhatIf ? await download("What-if plan") : "" });
  const [scenario, plan] = [join(cwd, "a.clap"), join(cwd, "p.yaml")];
  const set = { "solver.effort": /effort = (\d+)/.exec(status)?.[1] };
  const key = JSON.stringify([files, set]);
  if (!isWhatIf && !solved.has(key))
    solved.set(key, await solve(scenario, { set, workers: 1, out: join(cwd, "out.yaml") }));
  const document = isWhatIf ? await evaluate(scenario, plan) : solved.get(key).solution;
  const { decision, facts } = answerOf(documentView(document, document.plan));
  return { decision, figure: facts[0].value, solved: document.status };
}

async function check(visitor, model, needsPlan) {
  const hasConflict = model.follow();
  const hasError = model.text.includes("pionts");
  const shown = await visitor.seen();
  expect(shown).toMatchObject({
    text: model.text,
    unsaved: model.text !== model.disk["a.clap"] || Object.keys(model.needed).length > 0,
  });
  const says = (words) => words.test(shown.status);
  expect([/Error/, /changed on disk/, /Solving|Stopping/].map(says)).toEqual([
    hasError,
    hasConflict,
    false,
  ]);
  const hasPlan = shown.decision !== undefined;
  expect(hasPlan).toBe(!hasError && (hasPlan || needsPlan === true));
  const { solved: status, ...answer } = hasPlan ? await truth(visitor, model.saved, shown) : {};
  expect(shown).toMatchObject(answer);
  // Beside a what-if, the solver's plan may be there or not.
  const claim = status ? new RegExp(`Solved: ${status}|Stopped`) : /Solved|Stopped/;
  expect(shown.isWhatIf || says(claim) === hasPlan, shown.status).toBe(true);
}

inChromium("random steps", (browser) => {
  test("leave on the page what the commands give for what Save would write", async () => {
    const kinds = [
      ...Object.keys(STEPS),
      "edit",
      "drop",
      "undo",
      "undo",
      "undo",
      "solve",
      "solve",
      "solve",
      "save",
    ];
    const shuffled = fc.shuffledSubarray(kinds, { minLength: kinds.length });
    const numbers = fc.array(fc.nat(69), { minLength: kinds.length, maxLength: kinds.length });
    // Each browser gets other steps.
    const seed = fc.readConfigureGlobal().seed + browser.length;
    const rounds = fc.sample(fc.tuple(shuffled, numbers), {
      seed,
      numRuns: Number(process.env.PAGE_ROUNDS ?? 1),
      unbiased: true,
    });
    const model = new Model();
    const visitor = await opened(model.disk);
    const taken = [];
    for (const [kind, n] of rounds.flatMap(([order, ns]) =>
      order.map((each, at) => [each, ns[at]]),
    )) {
      taken.push(`${kind} ${n}`);
      try {
        const needsPlan = await STEPS[kind](visitor, model, n);
        // A command's effect may still be on its way.
        await vi.waitFor(() => check(visitor, model, needsPlan), PATIENCE);
      } catch (error) {
        const status = await visitor.page.textContent("#status");
        throw new Error(`"${status}" after ${taken.join(", ")}`, { cause: error });
      }
    }
    await STEPS.save(visitor, model);
    expect((await visitor.seen()).unsaved).toBe(false);
  }, 0);
});
