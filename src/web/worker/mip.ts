import { proxy, type ProxyMarked } from "comlink";
import { loadHighs } from "../../solver/shared/highs.ts";
import { Session, type Job, type Report } from "../../solver/portfolio/session.ts";

export async function mipSession(
  job: Job,
  onReport: (report: Report) => void,
): Promise<Session & ProxyMarked> {
  return proxy(new Session(job, await loadHighs(), (report) => void onReport(report)));
}
