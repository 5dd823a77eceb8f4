import { get$log } from "../../console/index.js";

export function log(...values: unknown[]): void {
  get$log()(...values);
}

export { log as debug, log as error, log as info, log as warn };
