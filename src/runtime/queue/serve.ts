import { setTimeout as sleep } from "node:timers/promises";
import { WaitingError, Worker, type Job } from "bullmq";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { messageOf, warning } from "../../diagnostics/errors.ts";
import { ENGINE } from "../engine.ts";
import type { QueueAddress } from "./address.ts";
import {
  connect,
  isFinalRefusal,
  isRefusal,
  redisCause,
  refusal,
  watchConnection,
} from "./connection.ts";
import { JobRunner } from "./job-runner.ts";
import type { AlgorithmSchemas } from "./job.ts";
import { BULLMQ_OPTIONS, QUEUE_NAME } from "./keys.ts";
import { BEAT_MS, Presence } from "./presence.ts";
import { briefly, whenAborted } from "./wind-down.ts";

/**
 * Runs never block the thread that renews a job's lock, so it can be short, and a killed worker's
 * jobs move on within seconds. A job that is wrongly taken for stalled only runs twice.
 */
const STALLS = { lockDuration: 6000, stalledInterval: 1000, maxStalledCount: 10 };

const SHORT_JOB_MS = 1000;

export interface Service {
  readonly threads: number;
  readonly algorithms: AlgorithmSchemas;
  readonly signal: AbortSignal;
  /** Called with 0 once the worker is ready, and then with the runs of each job. */
  onRuns(runs: number): void;
  warn(warning: Diagnostic): void;
}

/** Takes jobs from the queue until the signal aborts, or Redis refuses it for good. */
export async function serveQueue(address: QueueAddress, service: Service): Promise<void> {
  const { threads, warn } = service;
  const refused = new AbortController();
  const signal = AbortSignal.any([service.signal, refused.signal]);
  const redis = await connect(address);
  const presence = new Presence(redis, "worker", threads);
  await presence.beat().catch((error: unknown) => {
    redis.disconnect();
    throw refusal(address, "this worker", error);
  });
  const stopWatching = watchConnection(redis, address, warn);
  const runner = new JobRunner(redis, threads, service.algorithms);

  const runJob = async (job: Job, token?: string): Promise<void> => {
    try {
      signal.throwIfAborted();
      const started = performance.now();
      service.onRuns(await runner.run(job.id!, job.data));
      // Short jobs are fetched ahead, so that no thread waits for Redis. Long ones are left for
      // a worker that can start them now.
      const isShort = performance.now() - started < SHORT_JOB_MS;
      worker.concurrency = isShort ? Math.ceil(1.5 * threads) : threads;
    } catch (error) {
      if (!signal.aborted) throw error;
      // Handed back, it costs no attempt and need not wait to be found stalled.
      await job.moveToWait(token);
      throw new WaitingError();
    }
  };
  const worker = new Worker(QUEUE_NAME, runJob, {
    connection: redis,
    ...BULLMQ_OPTIONS,
    autorun: false,
    concurrency: threads,
    runRetryDelay: BEAT_MS,
    ...STALLS,
  });
  const shown = new Set<string>();
  const onError = (error: unknown): void => {
    if (isFinalRefusal(error)) refused.abort(error);
    // From a lost connection or lock BullMQ recovers, and the watch reports a long outage.
    if (signal.aborted || !isRefusal(error)) return;
    const [kind] = messageOf(error).split(" ");
    const [{ code, message }] = refusal(address, "this worker", error).diagnostics;
    if (!shown.has(kind)) warn(warning(code, message, "The work goes on when that ends."));
    shown.add(kind);
    void rest(worker, signal).catch(() => {});
  };
  redis.on("error", onError);
  worker.on("error", onError);
  worker.on("drained", () => (worker.concurrency = threads));
  worker.on("failed", (_, error) => {
    if (isRefusal(error)) onError(error);
    else warn(warning("job-failed", `a job failed here: ${redisCause(address, error)}`));
  });

  void worker
    .waitUntilReady()
    .then(() => (signal.aborted ? undefined : worker.run()))
    .catch((error: unknown) => refused.abort(error));

  service.onRuns(0);
  await Promise.race([announce(presence, { signal, warn }, onError), whenAborted(signal)]);
  const fault = refused.signal.aborted && refusal(address, "this worker", refused.signal.reason);

  stopWatching();
  // After a refusal, ioredis never settles a command that was in flight, and BullMQ would wait for it.
  const closing = worker.close(refused.signal.aborted);
  await runner.stop();
  await briefly(Promise.all([closing, presence.leave()]));
  await briefly(worker.disconnect());
  redis.disconnect();
  if (fault) throw fault;
}

/** BullMQ asks again at once when Redis refuses it a job, and so would spin. */
async function rest(worker: Worker, signal: AbortSignal): Promise<void> {
  if (worker.isPaused()) return;
  await worker.pause(true);
  await sleep(BEAT_MS, null, { signal });
  await worker.resume();
}

/** Keeps the worker listed, and says so when it leaves another engine's work alone. */
async function announce(
  presence: Presence,
  { signal, warn }: Pick<Service, "signal" | "warn">,
  onError: (error: unknown) => void,
): Promise<void> {
  let refused = new Set<number>();
  while (!signal.aborted) {
    const submitters = await presence.beat().catch((error: unknown) => (onError(error), []));
    const engines = new Set(submitters.map(({ engine }) => engine));
    for (const engine of engines) {
      if (engine === ENGINE || refused.has(engine)) continue;
      warn(
        warning(
          "engine-mismatch",
          `this worker has engine ${ENGINE} and refuses work that needs engine ${engine}, ` +
            "as its results would differ",
          "Install the same release of clap on every machine.",
        ),
      );
    }
    refused = engines;
    await sleep(BEAT_MS, null, { signal }).catch(() => {});
  }
}
