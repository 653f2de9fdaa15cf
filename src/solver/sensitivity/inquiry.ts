import { mayClose } from "../../model/location.ts";
import type { SolverOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import { isSameAnchor, type Anchor, type Problem } from "../../model/problem.ts";
import type {
  Answer,
  Explanation,
  GrowthAnswer,
  LossAnswer,
} from "../../model/questions/explanation.ts";
import { isOpenIn, networkKey, withSite } from "../../model/questions/network.ts";
import { canBeLost } from "../../model/questions/stress.ts";
import { scorePlan } from "../../model/score.ts";
import { OPTIMALITY_TOLERANCE } from "../shared/proof.ts";
import type { Ask } from "./ask.ts";
import { answerWith, boundOf, cheapestWith, Networks } from "./findings.ts";
import { growthOf } from "./growth.ts";
import { lossOf } from "./loss.ts";
import { nextBest } from "./next-best.ts";
import type { Questions } from "./questions.ts";
import { nearestFirst } from "./rivals.ts";

/** So many closed sites are asked about before the limits and risks, and the rest after them. */
const NEAREST_RIVALS = 5;

/** Only a proof shows that a limit does not bind, so those questions wait longer for one. */
const LIMIT_PATIENCE = 3;

type Question = () => Promise<void>;

/** The questions about one problem, and their answers so far. */
export class Inquiry {
  private best: ScoredPlan | null;
  private readonly networks: Networks;
  /** By site and whether it is open. Like the limits' answers, they hold whichever plan is best. */
  private readonly flips = new Map<string, Answer>();
  private readonly limits = new Map<string, Answer>();
  private readonly ranks: { bound: number; isProven: boolean }[] = [];
  private isRanked = false;
  private losses: LossAnswer[] = [];
  private growth?: GrowthAnswer;

  constructor(
    private readonly problem: Problem,
    private readonly solved: SolverOutcome,
    private readonly questions: Questions,
    private readonly ask: Ask,
  ) {
    this.best = solved.plan;
    this.networks = new Networks(problem);
    this.networks.offer(solved.plan);
  }

  /** In the order of their worth to a reader who cannot wait for all. */
  openQuestions(): Question[] {
    const { problem, best, questions, ask } = this;
    const limits = questions.limits
      .filter(({ name }) => !this.limits.has(name))
      .map(({ name, without }) => async () => {
        const outcome = await ask(without, {
          starts: best ? [best] : [],
          patience: LIMIT_PATIENCE * ask.patience,
        });
        this.limits.set(name, outcome);
        this.networks.offer(outcome.plan);
      });
    if (best === null) return limits;
    const unasked = questions.sites.filter((site) => !this.flips.has(this.flipKey(site)));
    const sites = nearestFirst(problem, best, unasked).map((site) => () => this.flip(best, site));
    const losses = this.lostDepots(best)
      .filter((depot) => !this.losses.some((loss) => loss.depot === depot))
      .map((depot) => async () => void this.losses.push(await lossOf(ask, problem, best, depot)));
    const grow = async (): Promise<void> => void (this.growth = await growthOf(ask, problem, best));
    const near = best.depots.length + NEAREST_RIVALS;
    return [
      ...(questions.top > 0 && !this.isRanked ? [() => this.rank(best)] : []),
      ...sites.slice(0, near),
      ...limits,
      ...losses,
      ...(questions.growth && !this.growth ? [grow] : []),
      ...sites.slice(near),
    ];
  }

  adoptsBetterPlan(): boolean {
    const [cheapest] = this.networks.ranked();
    const cutoff = this.best
      ? this.best.cost - OPTIMALITY_TOLERANCE * Math.abs(this.best.cost)
      : Infinity;
    if (this.problem.secondGoal || !(cheapest?.cost < cutoff)) return false;
    if (!this.best || !isSameEquipment(cheapest, this.best))
      [this.losses, this.growth] = [[], undefined];
    this.best = cheapest;
    return true;
  }

  explanation(): Explanation {
    const { best, questions, solved } = this;
    const { secondGoal } = this.problem;
    // With two goals a status rests on both, so each answer stays as its own solve gave it.
    const improved = ({ status, plan, bound }: Answer, cheapest: ScoredPlan | null): Answer =>
      secondGoal ? { status, plan, bound } : answerWith(cheapest, boundOf({ status, plan, bound }));
    const ranked = this.networks.ranked();
    const others = ranked.filter((plan) => best && networkKey(plan) !== networkKey(best));
    const sites = questions.sites.flatMap((site) => {
      const own = best && this.flips.get(this.flipKey(site));
      if (!own) return [];
      return [{ site, ...improved(own, cheapestWith(ranked, site, !isOpenIn(best, site))) }];
    });
    const limits = questions.limits.flatMap(({ name, without }) => {
      const own = this.limits.get(name);
      if (own === undefined) return [];
      const isBestAnyway = best && !(own.plan && own.plan.cost < best.cost);
      return [{ name, ...improved(own, isBestAnyway ? scorePlan(without, best) : own.plan) }];
    });
    return {
      best: {
        ...improved(solved, best),
        effort: solved.effort,
        reasons: best ? [] : solved.reasons,
      },
      ...(this.ranks.length > 0 && {
        next: this.ranks.map(({ bound, isProven }, rank) => {
          const answer = answerWith(others[rank] ?? null, bound);
          const isOpen = secondGoal && !isProven && answer.status === "optimal";
          return isOpen ? { ...answer, status: "feasible" } : answer;
        }),
      }),
      sites,
      limits,
      losses: this.losses.toSorted((a, b) => a.depot - b.depot),
      growth: this.growth,
      unanswered: this.openQuestions().length,
    };
  }

  private flipKey(site: Anchor): string {
    return `${site.table} ${site.index} ${isOpenIn(this.best!, site)}`;
  }

  private async flip(best: ScoredPlan, site: Anchor): Promise<void> {
    const { problem, solved } = this;
    const key = this.flipKey(site);
    if (site.table === "existing" && !mayClose(problem, site.index))
      return void this.flips.set(key, answerWith(null, Infinity));
    const changed = withSite(problem, site, !isOpenIn(best, site));
    const outcome = await this.ask(changed, { bound: solved.bound });
    this.flips.set(key, outcome);
    this.networks.offer(outcome.plan);
  }

  private async rank(plan: ScoredPlan): Promise<void> {
    const { problem, solved, questions, ask } = this;
    for await (const found of nextBest(ask, problem, { ...solved, plan }, questions.top)) {
      this.ranks.push(found);
      for (const other of found.plans) this.networks.offer(other);
    }
    this.isRanked = true;
  }

  private lostDepots({ depots }: ScoredPlan): number[] {
    const { losses } = this.questions;
    return [...depots.keys()].filter(
      (depot) =>
        canBeLost(this.problem, depots[depot]) &&
        (losses === "all" || losses.some((site) => isSameAnchor(site, depots[depot].anchor))),
    );
  }
}

function isSameEquipment(a: ScoredPlan, b: ScoredPlan): boolean {
  return (
    networkKey(a) === networkKey(b) && a.depots.every(({ size }, at) => size === b.depots[at].size)
  );
}
