// A job is data, never code, and a worker checks all of it before running any.
import { UnrecoverableError } from "bullmq";
import * as Type from "typebox/type";
import { LIMITS } from "../../limits.ts";
import { ENCODINGS } from "../../model/run-plan.ts";
import { ENGINE } from "../engine.ts";
import { fromExactJson } from "../store/exact-json.ts";
import { checker, CLOSED, FINGERPRINT, INDEX } from "../store/validation.ts";
import type { RunSpan } from "../work/types.ts";

export interface JobData {
  readonly engine: number;
  readonly submitter: string;
  /** The problem's fingerprint. The problem itself is stored once, beside the queue. */
  readonly problem: string;
  readonly spans: readonly RunSpan[];
}

/** The scenario language's schema for each algorithm's block. */
export type AlgorithmSchemas = Readonly<
  Record<string, { readonly properties?: Readonly<Record<string, object>> }>
>;

export function jobParser(algorithms: AlgorithmSchemas): (data: unknown) => JobData {
  const searches = Object.entries(algorithms).map(([name, { properties = {} }]) =>
    searchSchema(name, properties),
  );
  const run = Type.Integer({ minimum: 1, maximum: LIMITS.runs });
  const search = { type: "object", discriminator: { propertyName: "algorithm" }, oneOf: searches };
  const span = Type.Object(
    {
      cell: FINGERPRINT,
      search,
      first: run,
      count: run,
      trace: Type.Optional(Type.Boolean()),
      timeLimit: Type.Optional(Type.Number({ exclusiveMinimum: 0 })),
    },
    CLOSED,
  );
  const spans = Type.Array(span, { minItems: 1 });
  const isJob = checker<JobData>(
    Type.Object(
      { engine: Type.Literal(ENGINE), submitter: FINGERPRINT, problem: FINGERPRINT, spans },
      CLOSED,
    ),
  );
  return (data) => {
    const job = fromExactJson(String(data));
    const engine = (job as Partial<JobData> | undefined)?.engine;
    if (typeof engine === "number" && engine !== ENGINE) {
      throw new UnrecoverableError(
        `it needs engine ${engine}, and the worker has engine ${ENGINE}`,
      );
    }
    if (!isJob(job)) throw new UnrecoverableError(`it is not a valid job: ${isJob.fault()}`);
    return job;
  };
}

/** A choice is left out of a search while it is at its default. */
function searchSchema(name: string, properties: Readonly<Record<string, object>>): object {
  const algorithm = Type.Literal(name);
  const required = Object.keys(properties).filter((key) => !("enum" in properties[key]));
  const effort = name === "solver" && { effort: { ...properties.effort, nullable: true } };
  const settings = Type.Object({ ...properties, ...effort }, { ...CLOSED, required });
  if (name === "solver") return Type.Object({ algorithm, settings }, CLOSED);
  const swarm = {
    encoding: Type.Enum([...ENCODINGS]),
    evaluations: Type.Integer({ minimum: 1, maximum: LIMITS.evaluations }),
    seed: INDEX,
    penalties: Type.Object({ violation: Type.Number(), forbiddenCell: Type.Number() }, CLOSED),
  };
  return Type.Object({ algorithm, settings, ...swarm }, CLOSED);
}
