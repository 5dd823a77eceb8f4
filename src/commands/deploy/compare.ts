// How each function of the source stands on the server.
import type { ExistingObject, WantedObject } from "../../targets/contract/database.js";
import { findLeftovers } from "./plan.js";

export interface FunctionStatus {
  /** Its name in the database. */
  readonly name: string;
  readonly state: "current" | "changed" | "missing";
  /** Why it is `changed`: a sentence for each object that differs. */
  readonly differences: readonly string[];
}

export interface Comparison {
  /** Whether every function is `current`. */
  readonly current: boolean;
  readonly functions: readonly FunctionStatus[];
  /** On the server but not in the source: what udfc made, and overloads of the source's names. */
  readonly leftovers: readonly string[];
}

function difference(wanted: WantedObject, found: ExistingObject | undefined): string[] {
  const subject = `${wanted.kind} ${wanted.label}`;
  if (found === undefined) return [`${subject} is missing`];
  if (found.definition === wanted.definition) return [];
  const isForeign = found.kind !== "type" && found.owner === undefined;
  return [isForeign ? `${subject} was not made by udfc` : `${subject} differs`];
}

export function compare(
  wanted: readonly WantedObject[],
  existing: readonly ExistingObject[],
): Comparison {
  const byKey = new Map(existing.map((object) => [object.key, object]));
  const names = new Set(wanted.flatMap((object) => object.statement.owners));
  const functions = [...names].sort().map((name): FunctionStatus => {
    const differences = wanted
      .filter((object) => object.statement.owners.includes(name))
      .flatMap((object) => difference(object, byKey.get(object.key)));
    if (differences.length === 0) return { name, state: "current", differences };
    const isCallable = existing.some(
      (object) => object.name === name && object.kind !== "type" && object.kind !== "table",
    );
    return isCallable
      ? { name, state: "changed", differences }
      : { name, state: "missing", differences: [] };
  });
  return {
    current: functions.every(({ state }) => state === "current"),
    functions,
    leftovers: findLeftovers(wanted, existing).map((object) => object.label),
  };
}
