// The programmes, on up to two threads at a time. This is a conservative discrete-event simulation
// with counted work as its clock: the next report is always taken from the session that is least far
// on, so the order of events is the same however fast the threads run, or on one thread.
import type { SolverOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { OpenNode } from "../engines/mip/tree/tree.ts";
import type { Engine, Incumbent } from "../shared/engine.ts";
import { isBetter } from "../shared/order.ts";
import { boundBeside, isWithinGap, outcomeOf } from "../shared/proof.ts";
import { inPlace, type Channel, type StartChannel } from "./channel.ts";
import type { Job, Report } from "./session.ts";
import type { Role } from "./strategy.ts";

/** A step lasts this share of the work so far, so that an easy problem ends at once. */
const STEP_EFFORT = { least: 5, most: 100, share: 0.15 };
/** A session is sent its steps this far ahead, so that it need not wait while the other is heard. */
const STEPS_AHEAD = 3;
/** A second thread is not worth starting for a problem that is solved with less effort. */
const SECOND_JOINS_AT = 50;

interface Member {
  readonly role: Role;
  readonly channel: Channel;
  /** The clock when it joined. */
  readonly joinedAt: number;
  report: Report | null;
  /** For each step that was sent, the least bound of the nodes that went with it. */
  readonly sent: number[];
  stepsEnded: number;
  knownPlan: ScoredPlan | null;
  /** Nodes that go with its next step. */
  readonly mail: OpenNode[];
}

/** Each report is a round. */
export class ProgrammeEngine implements Engine {
  incumbent: Incumbent = { plan: null, bound: null, effort: 0 };
  /** Why there is no plan, as far as that has been worked out. */
  reasons: readonly string[] = [];
  /** While it is false, only the plain engine runs. */
  mayBranch = true;
  private readonly members: Member[] = [];
  private plan: ScoredPlan | null = null;
  private hint: ScoredPlan | null = null;
  private proven = -Infinity;
  private clock = 0;

  /** `roles` are those that may play. */
  constructor(
    private readonly job: Omit<Job, "role">,
    private readonly roles: readonly Role[],
    private readonly start: StartChannel = inPlace,
  ) {}

  /** Whether ties on the goal have been broken for the plan. */
  get isTidy(): boolean {
    const cost = this.incumbent.plan?.cost;
    return (
      this.job.problem.minimize === undefined ||
      this.members.some(({ report }) => report?.tiesBrokenAt === cost)
    );
  }

  async playNext(isStopped: () => boolean): Promise<boolean> {
    const active = this.activeRoles().map((role) => this.memberFor(role) ?? this.join(role));
    for (const member of active)
      while (member.sent.length - member.stepsEnded < STEPS_AHEAD) this.send(member);
    const timeOf = ({ joinedAt, report }: Member): number => joinedAt + (report?.effort ?? 0);
    const member = active.reduce((a, b) => (timeOf(b) < timeOf(a) ? b : a));
    const report = await member.channel.receive(isStopped);
    if (report === null) return false;

    const spent = report.effort - (member.report?.effort ?? 0);
    this.absorb(member, report);
    this.clock += spent / active.length;
    const effort = Math.max(this.incumbent.effort + 1, Math.round(this.clock));
    this.incumbent = { plan: this.plan, bound: boundBeside(this.plan, this.proven), effort };
    if (report.moment === "finished") await member.channel.close();
    return true;
  }

  offer(plan: ScoredPlan | null, bound = -Infinity): void {
    if (plan?.feasible === false) this.hint = plan;
    else if (plan && isBetter(this.job.problem, plan, this.plan)) this.plan = plan;
    this.proven = Math.max(this.proven, bound);
  }

  /** With nothing more to give, it counts as settled whatever the gap. */
  isSettled(gap: number): boolean {
    return this.isIdle() || (isWithinGap(this.incumbent, gap) && this.isTidy);
  }

  isIdle(): boolean {
    return this.activeRoles().length === 0;
  }

  outcome(): SolverOutcome {
    const { reasons } = this;
    const isRefuted = this.proven === Infinity;
    const advice = this.isIdle() ? "loosen a limit" : "raise `solver.effort`, or loosen a limit";
    return outcomeOf(this.incumbent, isRefuted, () => {
      if (!isRefuted) return [...reasons, `A plan may still exist: ${advice}.`];
      return reasons.length > 0
        ? reasons
        : ["Every plan is ruled out. To see which settings conflict, raise `solver.effort`."];
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.members.map(({ channel }) => channel.close()));
  }

  private memberFor(role: Role): Member | undefined {
    return this.members.find((member) => member.role === role);
  }

  private activeRoles(): Role[] {
    const isOver = (role: Role): boolean =>
      !this.roles.includes(role) || this.memberFor(role)?.report?.moment === "finished";
    const { plan, bound = -Infinity } = {
      plan: this.incumbent.plan,
      bound: this.memberFor("plain")?.report?.bound,
    };
    if (isOver("plain") && (bound === Infinity || (plan && boundBeside(plan, bound) === plan.cost)))
      return [];
    // Without a proof, the second thread may still have layouts to try when the first has ended.
    const awaitsSecond =
      this.memberFor("second")?.report?.tree.size === Infinity &&
      this.proven < (plan?.cost ?? Infinity);
    const hasSecond =
      isOver("plain") &&
      (isOver("first")
        ? awaitsSecond
        : !this.roles.includes("plain") || this.clock >= SECOND_JOINS_AT);
    const roles: Role[] = this.mayBranch ? ["first", hasSecond ? "second" : "plain"] : ["plain"];
    return roles.filter((role) => !isOver(role));
  }

  private join(role: Role): Member {
    const channel = this.start({ ...this.job, role });
    const member = {
      role,
      channel,
      joinedAt: this.clock,
      report: null,
      sent: [],
      stepsEnded: 0,
      knownPlan: null,
      mail: [],
    };
    this.members.push(member);
    return member;
  }

  private partnerOf({ role }: Member): Member | undefined {
    return role === "plain" ? undefined : this.memberFor(role === "first" ? "second" : "first");
  }

  private send(member: Member): void {
    const { least, most, share } = STEP_EFFORT;
    const [own, other] = [member.report?.tree, this.partnerOf(member)?.report];
    const isReady = other && other.moment !== "finished" && other.tree.size < Infinity;
    const gives =
      !!own && !!isReady && (own.bound < other.tree.bound || other.tree.size < own.size / 4);
    const nodes = member.mail.splice(0);
    const isExplored = this.treeBounds().every(([, size]) => size === 0) && nodes.length === 0;
    const plan = this.plan !== member.knownPlan ? this.plan : this.hint;
    if (plan === this.hint && member.role === "first") this.hint = null;
    member.knownPlan = this.plan;
    member.sent.push(nodes.reduce((lowest, { bound }) => Math.min(lowest, bound), Infinity));
    member.channel.send({
      effort: Math.min(most, Math.max(least, Math.round(share * (member.report?.effort ?? 0)))),
      plan,
      bound: this.proven,
      tree: { nodes, gives, isExplored },
    });
  }

  private absorb(member: Member, report: Report): void {
    member.report = report;
    if (report.moment !== "within") member.stepsEnded++;
    // Of plans that tie, a session's is the polished one.
    if (report.plan && !(this.plan && isBetter(this.job.problem, this.plan, report.plan)))
      this.plan = member.knownPlan = report.plan;
    if (report.reasons.length >= this.reasons.length || report.moment === "finished")
      this.reasons = report.reasons.length > 0 ? report.reasons : this.reasons;
    this.partnerOf(member)?.mail.push(...report.tree.given);
    const ofTree = Math.min(...this.treeBounds().map(([bound]) => bound));
    // A part of the tree is closed against a plan, so only what lies below that plan is proven.
    this.proven = Math.max(
      this.proven,
      report.bound,
      Math.min(ofTree, this.plan?.cost ?? Infinity),
    );
  }

  /** The bound and size of each part of the shared tree: the sessions', and the nodes on their way. */
  private treeBounds(): [bound: number, size: number][] {
    if (!this.memberFor("first")?.report) return [[-Infinity, Infinity]];
    return this.members.flatMap(({ role, report, sent, mail }) => {
      const travelling = [...sent.slice(report?.steps ?? 0), ...mail.map(({ bound }) => bound)];
      const { bound = Infinity, size = 0 } = report?.tree ?? {};
      return [
        [bound, role === "first" || size < Infinity ? size : 0],
        ...travelling.filter((each) => each < Infinity).map((each): [number, number] => [each, 1]),
      ];
    });
  }
}
