import type { TextDocument } from "vscode-languageserver-textdocument";
import { Source } from "../diagnostics/source.ts";
import type { Analyser, Analysis } from "./analysis.ts";
import { pathOfUri } from "./positions.ts";

/** Data files are polled, as not every editor can watch files, and none outside its folder. */
const POLL_MS = 500;
const LONGEST_PAUSE_MS = 300;

export interface WorkspaceEvents {
  onAnalysis(analysis: Analysis, version: number): void;
  onFault(error: unknown): void;
}

/** One version of a document. A change to it or to its data starts a new revision. */
interface Revision {
  readonly document: TextDocument;
  readonly timer: NodeJS.Timeout;
  /** How long the last analysis of the document took. */
  duration: number;
  started?: Promise<Analysis>;
  finished?: Analysis;
}

/** Keeps the analyses of the open documents fresh. */
export class Workspace {
  /** Where unsaved documents look for their data. */
  folder = process.cwd();
  private readonly analyser: Analyser;
  private readonly events: WorkspaceEvents;
  private readonly revisions = new Map<string, Revision>();
  private readonly poll = setInterval(() => void this.checkData(), POLL_MS).unref();

  constructor(analyser: Analyser, events: WorkspaceEvents) {
    this.analyser = analyser;
    this.events = events;
  }

  sourceOf(document: TextDocument): Source {
    return new Source(pathOfUri(document.uri, this.folder), document.getText());
  }

  /** A small document is analysed at once; a large one waits for a pause in the typing. */
  changed(document: TextDocument): void {
    const { uri } = document;
    const duration = this.revisions.get(uri)?.duration ?? 0;
    this.closed(uri);
    const pause = Math.min(duration / 8, LONGEST_PAUSE_MS);
    const timer = setTimeout(() => this.analysisOf(uri)?.catch(this.events.onFault), pause);
    this.revisions.set(uri, { document, timer, duration });
  }

  closed(uri: string): void {
    clearTimeout(this.revisions.get(uri)?.timer);
    this.revisions.delete(uri);
  }

  /** The analysis of a document's present text, unless it is not open. */
  analysisOf(uri: string): Promise<Analysis> | undefined {
    const revision = this.revisions.get(uri);
    return revision && (revision.started ??= this.analyse(revision));
  }

  async checkData(): Promise<void> {
    // Deleting and adding entries while looping over the map itself would never end.
    for (const [uri, revision] of Array.from(this.revisions)) {
      const changed = revision.finished && (await this.analyser.dataHasChanged(revision.finished));
      if (changed && this.revisions.get(uri) === revision) this.changed(revision.document);
    }
  }

  dispose(): void {
    clearInterval(this.poll);
    for (const uri of this.revisions.keys()) this.closed(uri);
  }

  private async analyse(revision: Revision): Promise<Analysis> {
    const { uri, version } = revision.document;
    const start = performance.now();
    const analysis = await this.analyser.analyse(uri, this.sourceOf(revision.document));
    revision.duration = performance.now() - start;
    revision.finished = analysis;
    if (this.revisions.get(uri) === revision) this.events.onAnalysis(analysis, version);
    return analysis;
  }
}
