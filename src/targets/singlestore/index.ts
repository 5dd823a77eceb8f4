// The SingleStore target.
import type { Target } from "../contract/target.js";
import { check } from "./check.js";
import { emit } from "./emit.js";
import { buildExtension } from "./extension.js";
import { host } from "./host/function.js";
import { limitsOf } from "./limits.js";
import type { SingleStoreOptions } from "./options.js";
import { plan } from "./plan.js";
import { probes } from "./probes.js";

export const singlestore: Target<SingleStoreOptions> = {
  name: "singlestore",
  standIns: { service: { url: "https://service.invalid/invoke", format: "rowdat_1" } },
  check,
  plan,
  async emit(functions, options) {
    const emitted = await emit(functions, options);
    if (options.extension === undefined) return emitted;
    const packed = await buildExtension(options.extension, functions, options);
    return { ...emitted, files: new Map([...emitted.files, ...packed]) };
  },
  limits: limitsOf,
  probes,
  host,
};
