// What a supervisor, its workers and their threads tell each other.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { RemoteSignature } from "../../targets/singlestore/external/index.js";
import type { Question } from "./answer.js";
import type { Failure } from "./failure.js";
import type { LogEntry, Settings } from "./settings.js";

export interface Job {
  readonly signatures: readonly RemoteSignature[];
  readonly settings: Settings;
}

export type ToWorker = { readonly kind: "start"; readonly job: Job } | { readonly kind: "stop" };

export type FromWorker =
  | { readonly kind: "waiting" }
  | { readonly kind: "ready"; readonly url: string }
  | { readonly kind: "failed"; readonly diagnostics: readonly Diagnostic[] }
  /** Shows that the worker is not stuck, and carries what it has logged since the last. */
  | { readonly kind: "pulse"; readonly entries: readonly LogEntry[] };

export const PULSE_MILLISECONDS = 200;

/** Indexes of what a thread shares, which can be read even while it is stuck. */
export const BEAT = 0;
export const RUNNING = 1;
export const NEXT_TICKET = 2;

export interface ThreadData {
  readonly job: Job;
  readonly shared: Int32Array;
  readonly beatMilliseconds: number;
}

export type ToThread =
  | { readonly kind: "ask"; readonly ticket: number; readonly question: Question }
  | {
      readonly kind: "cancel";
      readonly ticket: number;
      readonly status: number;
      readonly message: string;
    };

export type FromThread =
  | { readonly kind: "ready" }
  | { readonly kind: "failed"; readonly diagnostics: readonly Diagnostic[] }
  | { readonly kind: "uncaught"; readonly error: string }
  | {
      readonly kind: "answer";
      readonly ticket: number;
      readonly body: Uint8Array;
      readonly rows: number;
    }
  | ({ readonly kind: "failure"; readonly ticket: number } & Pick<
      Failure,
      "status" | "message" | "details"
    >);

/** Bytes that can be moved to a thread. Cloning a view copies all of the buffer behind it, twice. */
export function ownCopy(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return new Uint8Array(bytes);
}
