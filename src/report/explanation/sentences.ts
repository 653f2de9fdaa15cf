// The answers to single questions, in words.
import { counted } from "../../diagnostics/wording.ts";
import type {
  ExplanationDocument,
  GrowthRecord,
  LimitRecord,
  LossRecord,
  SiteRecord,
} from "../../results/explanation/document.ts";
import { proofSentence } from "../plan/answer.ts";
import { readingOf, type Reading } from "../plan/view.ts";
import { figure, shareOf } from "../tables/numbers.ts";
import { demandText, moneyText } from "../units.ts";
import {
  binds,
  changeText,
  costText,
  partsText,
  proofOf,
  secondTexts,
  some,
  swapOf,
} from "./words.ts";

const MOST_NAMED = 12;

function goalsOf(entry: LimitRecord, reading: Reading): string {
  const second = secondTexts(entry, reading).map((value) => reading.secondGoal!.phrase(value));
  return [reading.goal.phrase(costText(entry.cost, reading)), ...second].join(" and ");
}

export function bestSentences(document: ExplanationDocument, reading: Reading): string[] {
  const { best, reasons = [] } = document;
  const { open } = best;
  const isNamed = open?.some((name, index) => name !== `depot ${index + 1}`);
  const depots =
    open && counted(open.length, "depot") + (isNamed ? `: ${some(open, MOST_NAMED)}` : "");
  return [
    ...(open ? [`The best plan, with ${goalsOf(best, reading)}, has ${depots}.`] : []),
    reading.secondGoal && best.plan
      ? `${best.status === "optimal" ? "Optimal: it is" : "Feasible: it is not"} proven best for both goals.`
      : proofSentence(best, reading)!,
    ...reasons,
    ...stopSentences(document),
  ];
}

/** "The best plan with Gotha", and what comes of it. */
function outcomeSentences(subject: string, entry: LimitRecord, reading: Reading): string[] {
  if (entry.status === "infeasible") return [`There is no plan ${subject}.`];
  if (entry.plan === undefined) return [`No plan ${subject} was found, though one may exist.`];
  const parts = partsText(entry, reading);
  const proof = entry.status === "optimal" ? "" : `, ${proofOf(entry)}`;
  const value = `has ${goalsOf(entry, reading)}${proof}`;
  if (entry.change === undefined) return [`The best plan ${subject} ${value}.`];
  return [
    `The best plan ${subject} (${swapOf(entry)}) ${value}.`,
    `The change is ${changeText(entry, reading)}${parts && `: ${parts}`}.`,
  ];
}

function siteSentences(name: string, entry: SiteRecord, reading: Reading): string[] {
  const { open, setup, break_even: even, status } = entry;
  const sentences = outcomeSentences(`${open ? "without" : "with"} ${name}`, entry, reading);
  if (even === undefined) return sentences;
  const [from, to] = [setup!, even].map((value) => moneyText(value, reading.units));
  const about = status === "optimal" ? "" : "about ";
  const turn = open
    ? `Its setup of ${from} can rise to ${about}${to} before it drops out.`
    : even < 0 && setup! >= 0
      ? `Even with no setup it would stay out: it breaks even at ${about}${to}.`
      : `It breaks even at a setup of ${about}${to}, against ${from} now.`;
  return [...sentences, turn];
}

function limitSentences(
  name: string,
  entry: LimitRecord,
  best: LimitRecord,
  reading: Reading,
): string[] {
  return binds(entry, best)
    ? outcomeSentences(`without ${name}`, entry, reading)
    : [`No plan without ${name} is better.`];
}

function lossSentences(name: string, entry: LossRecord, reading: Reading): string[] {
  const { short, cost, status } = entry;
  if (short === null) return [`If ${name} is lost, no plan for the others was found.`];
  const served =
    short > 0 ? `${demandText(short, reading.units)} go short` : "the others serve all demand";
  const change =
    short > 0 && entry.least_short !== undefined
      ? ""
      : `, a change of ${changeText(entry, reading)}`;
  const proof = status === "optimal" ? "" : `, ${proofOf(entry)}`;
  return [
    `If ${name} is lost, ${served}, with ${reading.goal.phrase(costText(cost, reading))}${change}${proof}.`,
  ];
}

/** `withSetting` adds the value of `points.scale`, which a board has no use for. */
export function growthSentences(
  { factor, scale, fills, status, bound }: GrowthRecord,
  withSetting: boolean,
): string[] {
  if (factor === null)
    return ["These depots can serve any growth in demand: no limit stands in the way."];
  if (status === "infeasible")
    return ["These depots cannot serve every point, however small the demand."];
  if (status === "unknown") return ["No way was found for these depots to serve every point."];
  const growth = (times: number): string => shareOf(times - 1, 1);
  const setting = withSetting && scale !== null ? ` (points.scale = ${figure(scale, 7)})` : "";
  const room =
    factor >= 1
      ? `Demand can grow by ${growth(factor)}${setting} before these depots run out of room.`
      : `These depots can serve every point only at ${shareOf(factor, 1)} of the demand${setting}.`;
  const most =
    bound === null ? "More may fit." : `No more than ${shareOf(bound, 1)} of today's demand fits.`;
  const isExact = status === "optimal" || (bound !== null && growth(bound) === growth(factor));
  return [room, ...(isExact ? [] : [most]), ...(fills ? [`${fills} fills first.`] : [])];
}

export function stopSentences({ unanswered }: ExplanationDocument): string[] {
  return unanswered
    ? [`The work was stopped with ${counted(unanswered, "question")} still open.`]
    : [];
}

/** The answers to a few questions, a paragraph each. */
export function answerParagraphs({
  best,
  sites = {},
  limits = {},
  losses = {},
  settings,
}: ExplanationDocument): string[][] {
  const reading = readingOf(settings);
  return [
    ...Object.entries(sites).map(([name, entry]) => siteSentences(name, entry, reading)),
    ...Object.entries(limits).map(([name, entry]) =>
      limitSentences(`“${name}”`, entry, best, reading),
    ),
    ...Object.entries(losses).map(([name, entry]) => lossSentences(name, entry, reading)),
  ];
}
