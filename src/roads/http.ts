import { setTimeout as sleep } from "node:timers/promises";
import { failure, messageOf, UsageError, type ClapError } from "../diagnostics/errors.ts";
import { quoted } from "../diagnostics/wording.ts";
import { Divisible } from "./router.ts";

const PAUSES_MS = [250, 500, 1000, 2000, 4000, 8000];
/** A server that has never answered is more likely mistyped than busy. */
const RETRIES_BEFORE_CONTACT = 2;
const LONGEST_PAUSE_MS = 60_000;
const TIMEOUT_MS = 300_000;
const BUSY = new Set([408, 429, 500, 502, 503, 504]);
const TOO_LARGE = new Set([413, 414, 431]);
const HUNG_UP = new Set(["UND_ERR_SOCKET", "ECONNRESET", "EPIPE"]);

interface Asking {
  /** Makes it a POST. */
  readonly body?: object;
  /**
   * OSRM hangs up on an address that is too long for it. If it answers this one in between, a
   * second hang-up means that, and not that the server is down.
   */
  readonly shortPath?: string;
}

export interface Reply {
  readonly status: number;
  readonly body: unknown;
}

/** The user's own routing server. Its address may hold a password, or a key in its query. */
export class RoutingServer {
  /** Without password or query, so that it can be shown. */
  readonly address: string;
  private readonly query: string;
  private readonly headers: Record<string, string> = {};
  private readonly signal: AbortSignal | undefined;
  private hasAnswered = false;

  constructor(flag: string, text: string, signal: AbortSignal | undefined) {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (url?.protocol !== "http:" && url?.protocol !== "https:") {
      throw new UsageError(
        `${flag} is not an http or https address`,
        `Write it as in ${flag} http://localhost:5000.`,
      );
    }
    this.address = url.origin + url.pathname.replace(/\/+$/, "");
    this.query = url.search.slice(1);
    this.signal = signal;
    if (url.username || url.password) {
      const login = unescape(`${url.username}:${url.password}`);
      this.headers.authorization = `Basic ${Buffer.from(login, "latin1").toString("base64")}`;
    }
  }

  /** While the server is busy or out of reach, it tries again. */
  async ask(path: string, { body, shortPath = path }: Asking = {}): Promise<Reply> {
    const url = this.address + path + (this.query && (path.includes("?") ? "&" : "?") + this.query);
    let answersShort = false;
    for (let attempt = 0; ; attempt++) {
      let trouble: string;
      let wait = 0;
      try {
        const { status, headers, text } = await this.send(url, body);
        this.hasAnswered = true;
        if (TOO_LARGE.has(status)) throw new Divisible("too-large", `HTTP ${status}`);
        if (!BUSY.has(status)) return { status, body: parsed(text) };
        trouble = `it answers HTTP ${status}`;
        wait = 1000 * Number(headers.get("retry-after")) || 0;
      } catch (error) {
        if (error instanceof Divisible || this.signal?.aborted) throw error;
        const cause = (error as Error).cause as NodeJS.ErrnoException | undefined;
        if (HUNG_UP.has(cause?.code ?? "") && shortPath !== path) {
          if (answersShort) throw new Divisible("too-large", "it hangs up");
          await this.ask(shortPath);
          answersShort = true;
          continue;
        }
        trouble = `it does not answer (${cause?.code ?? messageOf(cause ?? error)})`;
      }
      if (attempt >= (this.hasAnswered ? PAUSES_MS.length : RETRIES_BEFORE_CONTACT)) {
        throw this.fault(trouble);
      }
      const pause = Math.min(LONGEST_PAUSE_MS, Math.max(PAUSES_MS[attempt], wait));
      await sleep(pause, undefined, { signal: this.signal });
    }
  }

  fault(trouble: string): ClapError {
    return failure(
      "routing-server",
      `cannot route with ${this.address}: ${trouble}`,
      "Check the address and the server, then run the same command again. Finished batches are kept.",
    );
  }

  /** For a reply that the engine's documents do not foresee. */
  unexpected(engine: string, { status }: Reply, message: unknown): ClapError {
    if (typeof message === "string")
      return this.fault(`it answers HTTP ${status}, ${quoted(message)}`);
    return this.fault(`its answer, HTTP ${status}, is not one of ${engine}'s`);
  }

  private async send(
    url: string,
    body?: object,
  ): Promise<{ status: number; headers: Headers; text: string }> {
    const timeout = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(url, {
      method: body ? "POST" : "GET",
      headers: body ? { ...this.headers, "content-type": "application/json" } : this.headers,
      body: body && JSON.stringify(body),
      // The customers' positions go to the named server and to no other.
      redirect: "manual",
      signal: this.signal ? AbortSignal.any([this.signal, timeout]) : timeout,
    });
    return { status: response.status, headers: response.headers, text: await response.text() };
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
