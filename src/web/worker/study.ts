import { compileScenario, type Compilation } from "../../compiler/compile.ts";
import { DataFiles } from "../../data/index.ts";
import { ClapError, messageOf } from "../../diagnostics/errors.ts";
import { Source } from "../../diagnostics/source.ts";
import { inTurn } from "../../in-turn.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import type { Anchor, Problem } from "../../model/problem.ts";
import { placeName } from "../../model/questions/network.ts";
import type { Scenario } from "../../model/run-plan.ts";
import type { Line, View } from "../../report/maps/outlines.ts";
import { townsIn, type Town } from "../../report/maps/towns.ts";
import type { Baseline } from "../../report/plan/baselines.ts";
import { existingBaseline } from "../../report/plan/existing.ts";
import type { CellRecord, PlanDocument, ResultsDocument } from "../../results/documents.ts";
import type { ExplanationDocument } from "../../results/explanation/document.ts";
import { experimentRecord, resultsDocument } from "../../results/records/experiment.ts";
import { cellFingerprint } from "../../results/records/fingerprints.ts";
import { planDocument, solvedDocument } from "../../results/records/plan-document.ts";
import type {
  Change,
  Files,
  Plans,
  Product,
  Scene,
  ShownPlan,
  Solved,
  Update,
} from "../messages.ts";
import { Explanations } from "./explanations.ts";
import type { Choices, Fitted } from "./fitting.ts";
import { hostOf } from "./host.ts";
import { keepingDepot } from "./keep-depot.ts";
import { shownPlan } from "./shown-plan.ts";
import { placesKey, WhatIf } from "./what-if.ts";

/** So that undoing an edit brings its plan back. */
const KEPT_PLANS = 8;
/** The finest atlas is a megabyte, which waits until the user zooms in further than a report would. */
const COARSENESS = 5;

const ENDINGS: Record<Product, string> = {
  plan: ".plan.yaml",
  "what-if": ".plan.yaml",
  workbook: ".xlsx",
  results: ".results.yaml",
  report: ".report.html",
};

/** One text with its files, and what the compiler made of them. */
interface Compiled extends Partial<Compilation> {
  readonly text: string;
  readonly folder: Files;
  /** Of each file as it was read; null for one that could not be. */
  readonly stamps: ReadonlyMap<string, string | null>;
  /** Why the compiler itself could not run. */
  readonly failure?: string;
}

/** The compiled text and all that was found for it. Findings go by fingerprint, so none outlives its problem. */
export class Study {
  private readonly name: string;
  private readonly files: DataFiles;
  /** A compilation at a time, so that each reads one folder. */
  private readonly inTurn = inTurn();
  private reading!: { folder: Files; stamps: Map<string, string | null> };
  private compiled!: Compiled;
  private sceneKey = "";
  private readonly outcomes = new Map<string, Solved>();
  private readonly whatIfs = new Map<string, WhatIf>();
  private readonly records = new Map<string, CellRecord>();
  private readonly explanations = new Explanations();
  private best: { document: PlanDocument; shown: ShownPlan | null; baselines: Baseline[] } | null =
    null;
  private whatIf: WhatIf | null = null;

  constructor(name: string) {
    this.name = name;
    this.files = new DataFiles(
      hostOf({
        stat: async (path) => {
          const { folder, stamps } = this.reading;
          const found = await folder.stat(path).finally(() => stamps.set(path, null));
          stamps.set(path, found.stamp);
          return found;
        },
        read: (path) => this.reading.folder.read(path),
        names: () => this.reading.folder.names(),
      }),
    );
  }

  async update(text: string, folder: Files): Promise<Update> {
    this.compiled = await this.compile(text, folder, true);
    const { problem, scenario } = this.compiled;
    const key = problem && fingerprint({ problem, display: scenario?.display });
    const isNew = !!key && key !== this.sceneKey;
    if (isNew) this.sceneKey = key;
    const tried = scenario && this.whatIfs.get(placesKey(scenario.problem));
    this.whatIf = tried?.on(scenario!.problem) ?? null;
    this.showBest();
    return { ...this.shown(), ...(isNew && { scene: sceneOf(problem!, scenario) }) };
  }

  shown(): Update {
    const { scenario, diagnostics = [], dataFiles = [], lineage = [], failure } = this.compiled;
    const outcome = this.outcome();
    // A base that could not be read is named all the same.
    const bases = lineage.flatMap(({ base, source }) =>
      base ? [this.files.host.resolve(source.file, base.text)] : [],
    );
    return {
      title: scenario?.title ?? null,
      error: failure ?? diagnostics.find(({ severity }) => severity === "error")?.message ?? null,
      files: [...bases, ...dataFiles],
      key: scenario ? this.task().key : null,
      solved: outcome
        ? { status: outcome.status, effort: outcome.effort, stopped: outcome.stopped }
        : null,
      plans: this.plans(),
      hasRuns: !!scenario && this.records.size > 0,
    };
  }

  /** Whether the same text might now compile to something else. */
  async hasNewData(): Promise<boolean> {
    const { folder, stamps, failure } = this.compiled;
    const changes = Array.from(stamps, async ([path, stamp]) => {
      const now = await folder.stat(path).catch(() => null);
      return (now?.stamp ?? null) !== stamp;
    });
    return failure !== undefined || (await Promise.all(changes)).includes(true);
  }

  /** What to solve, and the key under which to hand in the outcome. */
  task(): Pick<Scenario, "problem" | "solver"> & { readonly key: string } {
    const { problem, solver } = scenarioOf(this.compiled);
    return { problem, solver, key: fingerprint({ problem, solver }) };
  }

  solved(key: string, outcome: Solved): void {
    remember(this.outcomes, key, outcome);
    this.showBest();
  }

  /** What to explain, and the key under which to hand in the answers. `site` stands for all questions if left out. */
  question(site?: Anchor): {
    key: string;
    scenario: Scenario;
    solution: PlanDocument;
    about: string[];
  } {
    const scenario = scenarioOf(this.compiled);
    if (!this.best?.document.plan) throw new Error("There is no plan to explain yet. Press Solve.");
    const about = site ? [placeName(scenario.problem, site)] : [];
    return { key: this.task().key, scenario, solution: this.best.document, about };
  }

  explained(key: string, document: ExplanationDocument): void {
    if (this.outcomes.has(key)) this.explanations.add(this.outcomes.get(key)!, document);
  }

  /** The cells that have not been run yet, each once. */
  async cellsToRun(): Promise<Scenario["experiments"][number]["cells"]> {
    const { text, folder } = this.compiled;
    const { experiments } = scenarioOf(await this.compile(text, folder, false));
    const cells = experiments.flatMap((experiment) => experiment.cells);
    const own = cells.find(({ optimizer }) => optimizer)?.optimizer;
    if (own)
      throw new Error(
        `The page runs no code, and \`${own.name}\` is the scenario's own optimizer. Use \`clap run --allow-code\`.`,
      );
    const missing = cells.filter((cell) => !this.records.has(cellFingerprint(cell)));
    return [...new Map(missing.map((cell) => [cellFingerprint(cell), cell])).values()];
  }

  ran(record: CellRecord): void {
    this.records.set(record.fingerprint, record);
  }

  change(change: Change): Update {
    const { problem } = scenarioOf(this.compiled);
    if (change.kind === "hide" || change.kind === "show") {
      if (this.whatIf) this.whatIf.isHidden = change.kind === "hide";
    } else {
      const whatIf = this.shownWhatIf() ?? new WhatIf(problem, this.outcome()?.plan ?? null);
      whatIf.apply(change);
      this.whatIf = whatIf;
    }
    if (this.whatIf) remember(this.whatIfs, placesKey(problem), this.whatIf);
    return this.shown();
  }

  /** The text with the lines that keep a depot of the plan on show. */
  keeping(depot: number): Promise<string> {
    const { text, tree } = this.compiled;
    const scenario = scenarioOf(this.compiled);
    const place = (this.shownWhatIf() ?? this.outcome()?.plan)?.depots[depot];
    if (!place) throw new Error("That depot belongs to a plan from before your change.");
    return this.formatted(keepingDepot(text, tree!, scenario, place));
  }

  async formatted(text: string): Promise<string> {
    const { formatSource } = await import("../../grammar/print/format.ts");
    return formatSource(new Source(this.name, text)).catch((error: unknown) => {
      if (!(error instanceof ClapError)) throw error;
      const { line } = error.diagnostics[0].range!;
      throw new Error(`The text cannot be formatted until the mistake in line ${line} is mended.`);
    });
  }

  /** Of the plan on show, where the kind leaves that open. */
  async product(kind: Product): Promise<{ name: string; content: string | Uint8Array }> {
    const [scenario, whatIf, { best }] = [scenarioOf(this.compiled), this.shownWhatIf(), this];
    const isTried = whatIf !== null && kind !== "plan" && kind !== "results";
    const plan = isTried ? planDocument(scenario, whatIf.plan) : best?.document;
    const baselines = isTried ? this.againstBest() : (best?.baselines ?? []);
    const name = this.name.replace(/\.clap$/i, isTried ? ".what-if" : "") + ENDINGS[kind];
    const results = kind === "results" || kind === "report" ? await this.results() : null;
    if (kind === "report") {
      const { reportPage } = await import("./products.ts");
      const findings = {
        plan,
        results: results?.document,
        explanation: isTried ? undefined : this.explanations.of(this.outcome()),
      };
      return {
        name,
        content: await reportPage(results?.scenario ?? scenario, findings, baselines),
      };
    }
    if (kind === "results" && !results)
      throw new Error("Not every cell of the scenario as it is now has been run. Press Run.");
    if (!results && (!plan || (kind === "what-if" && !isTried)))
      throw new Error("That plan is from before your change.");
    if (kind === "workbook")
      return { name, content: (await import("./products.ts")).workbookOf(plan!) };
    const { documentLines } = await import("../../results/yaml/write.ts");
    return { name, content: [...documentLines(results?.document ?? plan!)].join("") };
  }

  async land(view: View): Promise<Line[] | null> {
    return (await import("../../report/maps/outlines.ts")).landIn(view, COARSENESS);
  }

  towns(view: View, most: number): Promise<Town[]> {
    return townsIn(view, most);
  }

  /** `folder` has the dropped file. */
  async needsFitting(folder: Files, text: string, data: string): Promise<boolean> {
    const { needsFitting } = await import("./fitting.ts");
    return needsFitting([this.compiled.folder, folder], new Source(this.name, text), data);
  }

  async fit(folder: Files, data: string, choices: Choices, text?: string): Promise<Fitted> {
    return (await import("./fitting.ts")).fitted(folder, this.name, data, choices, text);
  }

  private compile(text: string, folder: Files, problemOnly: boolean): Promise<Compiled> {
    return this.inTurn(async () => {
      const reading = (this.reading = { folder, stamps: new Map() });
      const options = { files: this.files, problemOnly };
      const made = await compileScenario(new Source(this.name, text), options).catch(
        (error: unknown) => ({ failure: messageOf(error) }),
      );
      return { ...made, ...reading, text };
    });
  }

  private outcome(): Solved | undefined {
    return this.compiled.scenario ? this.outcomes.get(this.task().key) : undefined;
  }

  private shownWhatIf(): WhatIf | null {
    return this.whatIf?.isHidden ? null : this.whatIf;
  }

  private showBest(): void {
    const outcome = this.outcome();
    if (outcome === undefined) return void (this.best = null);
    const scenario = scenarioOf(this.compiled);
    const { problem } = scenario;
    const document = solvedDocument(scenario, outcome);
    const baselines = document.plan
      ? existingBaseline(problem, document, scenario.display?.today)
      : [];
    const { plan } = outcome;
    this.best = {
      document,
      baselines,
      shown: plan && shownPlan(problem, document, plan, plan.depots, baselines),
    };
  }

  /** Null unless every cell has been run. The experiments are compiled only here and for a run. */
  private async results(): Promise<{ scenario: Scenario; document: ResultsDocument } | null> {
    if (this.records.size === 0) return null;
    const { scenario } = await this.compile(this.compiled.text, this.compiled.folder, false);
    const found = scenario?.experiments.map(({ cells }) =>
      cells.map((cell) => this.records.get(cellFingerprint(cell))),
    );
    if (!scenario || found!.flat().includes(undefined)) return null;
    const records = scenario.experiments.map(
      (each, index) => [each.name, experimentRecord(each, found![index] as CellRecord[])] as const,
    );
    return { scenario, document: resultsDocument(scenario.title, records) };
  }

  private againstBest(): Baseline[] {
    const plan = this.best?.document.plan;
    return plan ? [{ name: "the solver's plan", kind: "solver", plan }] : [];
  }

  private plans(): Plans {
    const [{ best }, { scenario }, whatIf] = [this, this.compiled, this.shownWhatIf()];
    const isBlank = best === null || best.shown !== null;
    return {
      best: best?.shown ?? null,
      reasons: isBlank
        ? []
        : [`No plan: the status is ${best.document.status}.`, ...(best.document.reasons ?? [])],
      whatIf:
        whatIf &&
        shownPlan(
          scenario!.problem,
          planDocument(scenario!, whatIf.plan),
          whatIf.plan,
          whatIf.depots,
          this.againstBest(),
        ),
      hasHiddenWhatIf: this.whatIf !== whatIf,
      why: this.explanations.lastOf(this.outcome()),
      followsNearest: whatIf?.followsNearest ?? true,
    };
  }
}

function scenarioOf({ scenario, diagnostics, failure }: Compiled): Scenario {
  if (scenario) return scenario;
  throw diagnostics ? new ClapError(diagnostics) : new Error(failure);
}

function remember<Plan>(kept: Map<string, Plan>, key: string, plan: Plan): void {
  kept.delete(key);
  kept.set(key, plan);
  if (kept.size > KEPT_PLANS) kept.delete(kept.keys().next().value!);
}

function sceneOf(
  { map, points, sites, existing, depots, positionless, sources }: Problem,
  scenario: Scenario | null | undefined,
): Scene {
  const placed = sources && { names: sources.names, x: sources.x, y: sources.y };
  return {
    map,
    points,
    sites,
    existing,
    depots,
    positionless,
    sources: placed,
    display: scenario?.display,
  };
}
