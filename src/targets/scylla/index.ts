// The ScyllaDB target.
import type { Target } from "../contract/target.js";
import { check } from "./check.js";
import { emit } from "./emit.js";
import { finisher } from "./finish.js";
import { entryOf } from "./glue/entries.js";
import { host } from "./host/function.js";
import type { ScyllaOptions } from "./options.js";
import { probes } from "./probes.js";
import { routinesOf } from "./routines.js";
import { limitsOf } from "./server.js";

export const scylla: Target<ScyllaOptions> = {
  name: "scylla",
  check,
  // Each CQL function stores its own body, so each gets a module with only what it reaches.
  plan: (signature, sources, options) =>
    routinesOf(signature).map((routine) => ({
      name: routine.name,
      entries: [entryOf(signature, routine, sources)],
      preamble: ["udfc_scylla::abi!();"],
      dependencies: ["udfc_runtime", "udfc_scylla"],
      simd: true,
      finish: finisher(signature.span, options),
    })),
  emit,
  limits: limitsOf,
  probes,
  host,
};
