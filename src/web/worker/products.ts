// The files that the page hands out. It is loaded on first use, as the figures' code is large.
import type { Scenario } from "../../model/run-plan.ts";
import { planSheets } from "../../report/export/plan-sheets.ts";
import { workbook } from "../../report/export/xlsx.ts";
import { htmlOf, reportOf } from "../../report/index.ts";
import type { Baseline } from "../../report/plan/baselines.ts";
import { documentView } from "../../report/plan/view.ts";
import type { Findings } from "../../report/sections/report.ts";
import type { PlanDocument } from "../../results/documents.ts";

const WHAT_IF = "This is a what-if: its depots were placed by hand, and not by the solver.";

/** Only the solver gives a plan a status. */
const isWhatIf = (plan?: PlanDocument): boolean => plan !== undefined && plan.status === undefined;

export function workbookOf(document: PlanDocument): Uint8Array {
  const [summary, ...others] = planSheets(document, documentView(document, document.plan!));
  const rows = [...(isWhatIf(document) ? [["what-if", WHAT_IF]] : []), ...summary.rows];
  return workbook([{ ...summary, rows }, ...others]);
}

export async function reportPage(
  scenario: Scenario,
  findings: Findings,
  baselines: readonly Baseline[],
): Promise<string> {
  const report = await reportOf(scenario, findings, baselines);
  if (!isWhatIf(findings.plan)) return htmlOf(report);
  return htmlOf({ heading: `${report.heading} (what-if)`, items: [WHAT_IF, ...report.items] });
}
