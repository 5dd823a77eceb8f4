// What a supervisor and its workers tell each other.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { RemoteSignature } from "../../targets/singlestore/external/index.js";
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
