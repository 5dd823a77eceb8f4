// The results of the race, as Markdown.
import type { ContestantName } from "./contestants.js";
import type { Heat, Result } from "./race.js";
import { figure, geometricMean, median, ratios, table, withSpread } from "./statistics.js";

export interface Verdict {
  readonly measure: string;
  readonly value: number;
  readonly limit: number;
  readonly atLeast?: boolean;
}

type Pair = readonly [ours: ContestantName, theirs: ContestantName];

export const ON_SCYLLA: Pair = ["udfc", "scylla-udf"];
export const ON_SINGLESTORE: Pair = ["udfc for SingleStore", "wit-bindgen"];
const TALLY: Pair = ["udfc", "udfc without the tally"];

export function timeRatios({ results }: Heat, [ours, theirs]: Pair): number[] {
  const [first, second] = [results[ours], results[theirs]];
  return first && second ? ratios(first.nanoseconds, second.nanoseconds) : [];
}

function ratioOf(
  { results }: Heat,
  [ours, theirs]: Pair,
  key: Exclude<keyof Result, "nanoseconds">,
): number {
  return (results[ours]?.[key] ?? NaN) / (results[theirs]?.[key] ?? NaN);
}

export function verdictsOf(heats: readonly Heat[]): Verdict[] {
  const [row, compute] = ["row", "compute"].map((kind) =>
    heats.filter((heat) => heat.kind === kind),
  ) as [Heat[], Heat[]];
  const times = (chosen: readonly Heat[], pair: Pair): number[] =>
    chosen.map((heat) => median(timeRatios(heat, pair)));
  const computeTimes = [...times(compute, ON_SCYLLA), ...times(compute, ON_SINGLESTORE)];
  const named = (name: string): Result | undefined =>
    heats.find((heat) => heat.name === name)?.results.udfc;
  const verdicts: Verdict[] = [
    {
      measure: "Fuel on per-row work, against `scylla-udf`",
      value: geometricMean(row.map((heat) => ratioOf(heat, ON_SCYLLA, "fuel"))),
      limit: 0.33,
    },
    {
      measure: "Time on per-row work, against `scylla-udf`",
      value: geometricMean(times(row, ON_SCYLLA)),
      limit: 0.5,
    },
    {
      measure: "Time on per-row work, against wit-bindgen",
      value: geometricMean(times(row, ON_SINGLESTORE)),
      limit: 1,
    },
    {
      measure: "Time on compute work, against both",
      value: geometricMean(computeTimes),
      limit: 1.1,
    },
    { measure: "The worst of those", value: Math.max(...computeTimes), limit: 1.5 },
    {
      measure: "Times faster than QuickJS",
      value: geometricMean(times(heats, ["QuickJS", "udfc"])),
      limit: 20,
      atLeast: true,
    },
    {
      measure: "Statement size, against `scylla-udf`",
      value: geometricMean(heats.map((heat) => ratioOf(heat, ON_SCYLLA, "statementBytes"))),
      limit: 0.1,
    },
    {
      measure: "Bytes for joining ten words",
      value: named("joinWithCommas")?.wasmBytes ?? NaN,
      limit: 2500,
    },
    {
      measure: "Fuel for joining ten words",
      value: named("joinWithCommas")?.fuel ?? NaN,
      limit: 1200,
    },
    {
      measure: "Bytes with a literal regex",
      value: named("regexExtract")?.wasmBytes ?? NaN,
      limit: 25_000,
    },
    {
      measure: "Time with the fuel tally, against without",
      value: geometricMean(times(heats, TALLY)),
      limit: 1.05,
    },
    { measure: "Bytes with JSON", value: named("jsonField")?.wasmBytes ?? NaN, limit: 60_000 },
  ];
  return verdicts.filter(({ value }) => Number.isFinite(value));
}

export function printVerdicts(verdicts: readonly Verdict[]): string {
  const rows = verdicts.map(({ measure, value, limit, atLeast }) => {
    const met = atLeast ? value >= limit : value <= limit;
    return [
      measure,
      figure(value),
      `${atLeast ? "at least" : "at most"} ${limit.toLocaleString("en")}`,
      met ? "met" : "**missed**",
    ];
  });
  return table(["Measure", "Result", "Target", ""], rows);
}

export function printTimes(heats: readonly Heat[]): string {
  const pairs: Pair[] = [
    ON_SCYLLA,
    ON_SINGLESTORE,
    ["udfc", "AssemblyScript"],
    ["QuickJS", "udfc"],
    TALLY,
  ];
  const rows = heats.map((heat) => [
    heat.name,
    figure(median(heat.results.udfc?.nanoseconds ?? [])),
    ...pairs
      .map((pair) => timeRatios(heat, pair))
      .map((each) => (each.length > 0 ? withSpread(each) : "")),
  ]);
  return table(
    [
      "Workload",
      "udfc, ns a row",
      "÷ `scylla-udf`",
      "÷ wit-bindgen",
      "÷ AssemblyScript",
      "QuickJS ÷ udfc",
      "÷ udfc without the tally",
    ],
    rows,
  );
}

export function printCosts(heats: readonly Heat[]): string {
  const cell = (heat: Heat, pair: Pair, key: "fuel" | "wasmBytes" | "statementBytes"): string =>
    `${figure(heat.results[pair[0]]?.[key] ?? NaN)} (${figure(ratioOf(heat, pair, key))}×)`;
  const rows = heats.map((heat) => [
    heat.name,
    cell(heat, ON_SCYLLA, "fuel"),
    cell(heat, ON_SINGLESTORE, "fuel"),
    cell(heat, ON_SCYLLA, "wasmBytes"),
    cell(heat, ON_SCYLLA, "statementBytes"),
    // An instance that has retired itself hides the pages that it needed.
    [TALLY[1], ON_SCYLLA[1]].map((name) => heat.results[name]?.pages).join(" / "),
  ]);
  return table(
    [
      "Workload",
      "Fuel (÷ `scylla-udf`)",
      "Fuel for SingleStore (÷ wit-bindgen)",
      "Wasm bytes (÷ `scylla-udf`)",
      "Statement bytes (÷ `scylla-udf`)",
      "Pages, ours / theirs",
    ],
    rows,
  );
}
