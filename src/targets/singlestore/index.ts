import type { Target } from "../contract/target.js";
import { check } from "./check.js";
import { emit } from "./emit.js";
import { host } from "./host/function.js";
import { plan } from "./plan.js";

export const singlestore: Target = { name: "singlestore", check, plan, emit, host };
