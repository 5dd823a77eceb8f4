// A small project, and the edits that the tests of `deploy` make to it.
import { type Compilation, compile } from "../../src/commands/compile.js";
import type { TargetName } from "../../src/targets/contract/target.js";
import { temporaryFiles } from "../deploy/support.js";

const FIRST = `
import type { Aggregate, Int } from "udfc";

interface Point { x: number; y: number }
interface Totals { sum: number; count: number }

/** @udf select */
export function first(points: Point[], fallback: Point): number {
  return (points[0] ?? fallback).x;
}

/** @udf */
export function twice(value: Int): number {
  return value * 2;
}

/** @aggregate */
export const mean: Aggregate<Totals, [value: number], number> = {
  init: () => ({ sum: 0, count: 0 }),
  step: ({ sum, count }, value) => ({ sum: sum + value, count: count + 1 }),
  merge: (left, right) => ({ sum: left.sum + right.sum, count: left.count + right.count }),
  finish: ({ sum, count }) => sum / count,
};
`;

export const SOURCES = {
  first: FIRST,
  newBodies: FIRST.replace("value * 2", "value + value + 1").replace(
    "sum / count",
    "sum / (count || 1)",
  ),
  newSignature: FIRST.replace("value: Int", "value: number"),
  newField: FIRST.replace("y: number }", "y: number; z: number }"),
};

export type Version = keyof typeof SOURCES;

export function projectFor(target: TargetName) {
  // A module names its file in errors, so each version has the same name in a folder of its own.
  const writers = new Map(Object.keys(SOURCES).map((version) => [version, temporaryFiles()]));
  const fileOf = (version: Version): string => writers.get(version)!("udfs.ts", SOURCES[version]);
  const done = new Map<string, Promise<Compilation>>();
  return {
    fileOf,
    compiled(version: Version, schema?: string): Promise<Compilation> {
      const key = `${version} ${schema}`;
      if (!done.has(key)) done.set(key, compile({ target, schema, files: [fileOf(version)] }));
      return done.get(key)!;
    },
  };
}
