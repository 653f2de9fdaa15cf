// Each stored plan is scored afresh under its own question, and the file is then made again from
// them. Only a replay can check the bounds.
import { ClapError, failure } from "../../diagnostics/errors.ts";
import { quoted } from "../../diagnostics/wording.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { Answer, Explanation } from "../../model/questions/explanation.ts";
import { waiversOf } from "../../model/questions/limits.ts";
import {
  depotLabel,
  isOpenIn,
  namedPlaces,
  networkKey,
  placeName,
  withSite,
} from "../../model/questions/network.ts";
import { afterGrowth, afterLoss } from "../../model/questions/stress.ts";
import type { Scenario } from "../../model/run-plan.ts";
import { scorePlan } from "../../model/score.ts";
import { causePhrases, causesOf, dataChanges } from "../causes/causes.ts";
import { planDocument } from "../records/plan-document.ts";
import { planOf } from "../records/stored-plan.ts";
import { some, type Audit } from "../verify/audit.ts";
import { mismatches } from "../verify/mismatch.ts";
import { proofMismatches } from "../verify/plan.ts";
import type { ExplanationDocument, LimitRecord } from "./document.ts";
import { explanationDocument } from "./record.ts";

const SUBJECT = "the explanation";

export function verifyExplanation(
  scenario: Scenario,
  document: ExplanationDocument,
  audit: Audit,
): void {
  const current = planDocument(scenario, null);
  if (document.fingerprint !== current.fingerprint) {
    const phrases = causePhrases(
      causesOf(document, current, dataChanges(document.data, current.data), null),
    );
    const why = phrases.length > 0 ? ` (${some(phrases)})` : "";
    return audit.stale(
      ["fingerprint"],
      `the explanation is stale${why}: it is for another problem`,
    );
  }
  try {
    const again = explanationDocument(
      scenario,
      document.asked,
      answersIn(scenario.problem, document),
    );
    audit.wrong([], SUBJECT, mismatches(figuresOf(document), figuresOf(again), []));
    if (document.engine !== again.engine)
      audit.otherRevision(SUBJECT, "the solver", document.engine, again.engine);
  } catch (error) {
    if (!(error instanceof ClapError)) throw error;
    audit.wrong([], SUBJECT, [{ path: ["plans"], message: error.message }]);
  }
  const { best, next, sites, limits, losses, plans } = document;
  const groups = Object.entries({ next, sites, limits, losses }).flatMap(([key, group = {}]) =>
    Object.entries<LimitRecord>(group).map(
      ([name, entry]) => [[key, key === "next" ? Number(name) : name], entry] as const,
    ),
  );
  // Within its slack, an optimal plan may lie above the first goal's bound.
  const provable = (entry: LimitRecord): LimitRecord =>
    scenario.problem.slack && entry.status === "optimal" ? { ...entry, status: "feasible" } : entry;
  for (const [path, entry] of [[["best"], best] as const, ...groups])
    audit.wrong(
      [...path],
      SUBJECT,
      proofMismatches(provable(entry), plans[entry.plan! - 1] ?? null),
    );
  audit.compareSettings([], SUBJECT, [document.settings, current.settings], () => false);
}

/** What must come out the same when the file is made again. */
export function figuresOf(document: ExplanationDocument): object {
  return { ...document, format: 0, engine: 0, scenario: "", settings: {} };
}

function answersIn(problem: Problem, document: ExplanationDocument): Explanation {
  const answer = (
    what: string,
    own: Problem,
    { status, bound, plan: number }: Pick<LimitRecord, "status" | "bound" | "plan">,
    fits: (plan: ScoredPlan) => boolean = () => true,
  ): Answer => {
    if (number === undefined) return { status, bound, plan: null };
    const plan = scorePlan(
      own,
      planOf(own, document.plans[number - 1] ?? misfit(`there is no plan ${number}`)),
    );
    if (!plan.feasible || !fits(plan)) misfit(`plan ${number} is no answer for ${what}`);
    return { status, bound, plan };
  };
  const best = answer("`best`", problem, document.best);
  const labels = best.plan?.depots.map((depot, index) => depotLabel(problem, depot, index)) ?? [];
  const depotNamed = (name: string): number =>
    labels.includes(name)
      ? labels.indexOf(name)
      : misfit(`the best plan has no depot ${quoted(name)}`);
  const isBestNetwork = (plan: ScoredPlan): boolean =>
    networkKey(plan) === networkKey(best.plan!) &&
    plan.depots.every(({ size }, index) => size === best.plan!.depots[index].size);
  const seen = new Set(best.plan && [networkKey(best.plan)]);
  const isNew = (plan: ScoredPlan): boolean => seen.size < seen.add(networkKey(plan)).size;
  const { next, sites = {}, limits = {}, losses = {}, growth } = document;
  if (!best.plan && (next || document.sites || growth))
    misfit("there is no best plan to compare with");
  // Names that are numbers change their order in a mapping, so the problem's order is restored.
  const inOrder = <Item, Entry>(
    items: Item[],
    nameOf: (item: Item) => string,
    stored: Record<string, Entry>,
  ): [Item, Entry][] =>
    items
      .filter((item) => Object.hasOwn(stored, nameOf(item)))
      .map((item) => [item, stored[nameOf(item)]]);
  const factor = growth?.factor ?? Infinity;
  return {
    best: { ...best, effort: document.best.effort, reasons: document.reasons ?? [] },
    next: next?.map((entry) => answer("`next`", problem, entry, isNew)),
    sites: inOrder(namedPlaces(problem), (site) => placeName(problem, site), sites).map(
      ([site, entry]) => {
        const flipped = withSite(problem, site, !isOpenIn(best.plan!, site));
        return { site, ...answer(quoted(placeName(problem, site)), flipped, entry) };
      },
    ),
    limits: inOrder(waiversOf(problem), ({ name }) => name, limits).map(
      ([{ name, without }, entry]) => ({
        name,
        ...answer(quoted(name), without, entry),
      }),
    ),
    losses: inOrder(labels, (name) => name, losses).map(([name, entry]) => {
      const depot = depotNamed(name);
      const fits = (plan: ScoredPlan): boolean =>
        isBestNetwork(plan) && plan.depots[depot].load === 0;
      const own = answer(
        `the loss of ${quoted(name)}`,
        afterLoss(problem, best.plan!.depots[depot]),
        entry,
        fits,
      );
      return { depot, leastShort: entry.least_short, ...own };
    }),
    growth: growth && {
      ...answer("`growth`", afterGrowth(problem, factor), growth, isBestNetwork),
      factor,
      fills: growth.fills === undefined ? undefined : depotNamed(growth.fills),
    },
    unanswered: document.unanswered ?? 0,
  };
}

function misfit(reason: string): never {
  throw failure("plan-misfit", reason);
}
