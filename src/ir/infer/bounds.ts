// Which integers are below the length of which arrays and strings:
//
//     for (let index = 0; index < text.length; index++) text[index]     // is never `undefined`
//
// A bound says `integer + margin <= subject.length`. It lies in the environment under a variable of its
// own, with its margin as the least integer of its type, so that branches join bounds as they do types.
import { newVariable } from "../build.js";
import type { Variable } from "../source.js";
import { findKind, integerType, type Type } from "../types.js";

type Environment = Map<Variable, Type>;

/** What a variable held at one time. `stamp` counts the values that it was given before. */
export interface Held {
  readonly variable: Variable;
  readonly stamp: number;
}

export interface Limit extends Held {
  readonly margin: number;
}

/** What is known of a value beside its type. */
export interface Relations {
  /** It is what a variable held, plus `offset`. */
  readonly origin?: Held & { readonly offset: number };
  readonly limits: readonly Limit[];
}

/** A variable keeps bounds for this many subjects, so that the environment stays small. */
const MOST_SUBJECTS = 4;

export function marginType(margin: number): Type {
  return integerType({ low: margin, high: Number.MAX_SAFE_INTEGER });
}

export function marginOf(type: Type | undefined): number {
  return (type && findKind(type, "integer")?.low) ?? -Infinity;
}

/** The variables under which environments hold bounds. */
export class BoundKeys {
  readonly all = new Set<Variable>();
  readonly byIndex = new Map<Variable, Map<Variable, Variable>>();
  readonly bySubject = new Map<Variable, Variable[]>();

  of(index: Variable, subject: Variable): Variable | undefined {
    const subjects = this.byIndex.get(index) ?? new Map<Variable, Variable>();
    if (subjects.has(subject) || subjects.size === MOST_SUBJECTS) return subjects.get(subject);
    const key = newVariable(`${index.name} within ${subject.name}`);
    this.all.add(key);
    this.byIndex.set(index, subjects.set(subject, key));
    this.bySubject.set(subject, [...(this.bySubject.get(subject) ?? []), key]);
    return key;
  }
}

/** Follows the variables of one function. */
export class Bounds {
  private readonly stamps = new Map<Variable, number>();

  constructor(readonly keys: BoundKeys) {}

  private held(variable: Variable): Held {
    return { variable, stamp: this.stamps.get(variable) ?? 0 };
  }

  isCurrent({ variable, stamp }: Held): boolean {
    return this.held(variable).stamp === stamp;
  }

  read(environment: Environment, variable: Variable): Relations {
    const limits = [...(this.keys.byIndex.get(variable) ?? [])]
      .filter(([, key]) => environment.has(key))
      .map(([subject, key]) => ({ ...this.held(subject), margin: marginOf(environment.get(key)) }));
    return { origin: { ...this.held(variable), offset: 0 }, limits };
  }

  /** Forgets what held of the variable's old value, and notes what does of its new one. */
  write(environment: Environment, variable: Variable, value: Relations | undefined): void {
    this.stamps.set(variable, this.held(variable).stamp + 1);
    for (const key of this.keys.byIndex.get(variable)?.values() ?? []) environment.delete(key);
    for (const key of this.keys.bySubject.get(variable) ?? []) environment.delete(key);
    for (const limit of value?.limits ?? []) {
      const key = this.isCurrent(limit) && this.keys.of(variable, limit.variable);
      if (key) environment.set(key, marginType(limit.margin));
    }
  }
}

/** Whether the integer is below a length that the subject has had. */
export function isBelow(index: Relations | undefined, subject: Relations | undefined): boolean {
  const origin = subject?.origin;
  if (!origin || !index) return false;
  return index.limits.some(
    ({ variable, stamp, margin }) =>
      variable === origin.variable && stamp === origin.stamp && margin > 0,
  );
}
