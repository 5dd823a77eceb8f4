// The results of the race, as Markdown.
import type { ContestantName } from "./contestants.js";
import type { Heat, Result } from "./race.js";
import { figure, geometricMean, median, ratios, table, withSpread } from "./statistics.js";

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

interface Ratio {
  readonly title: string;
  of(heat: Heat): number;
  /** Which of several is udfc's worst. */
  readonly worst: (...values: number[]) => number;
}

function timeRatio(title: string, pair: Pair, worst = Math.max): Ratio {
  return { title, of: (heat) => median(timeRatios(heat, pair)), worst };
}

const RATIOS: readonly Ratio[] = [
  { title: "Fuel ÷ `scylla-udf`", of: (heat) => ratioOf(heat, ON_SCYLLA, "fuel"), worst: Math.max },
  timeRatio("Time ÷ `scylla-udf`", ON_SCYLLA),
  timeRatio("Time ÷ wit-bindgen", ON_SINGLESTORE),
  timeRatio("QuickJS's time ÷ udfc's", ["QuickJS", "udfc"], Math.min),
];

function shown(value: number): string {
  return Number.isNaN(value) ? "" : figure(value);
}

/** For each set, the geometric mean of each ratio, and the worst. */
export function printSummary(heats: readonly Heat[]): string {
  const rows = (["untuned", "tuned", "basic"] as const).flatMap((set) => {
    const chosen = heats.filter((heat) => heat.set === set);
    const cells = RATIOS.map(({ of, worst }) => {
      const values = chosen.map(of);
      return values.some(Number.isNaN)
        ? ""
        : `${figure(geometricMean(values))} (${figure(worst(...values))})`;
    });
    return chosen.length > 0 ? [[`${chosen.length} ${set}`, ...cells]] : [];
  });
  return table(["Workloads", ...RATIOS.map(({ title }) => title)], rows);
}

export function printRatios(heats: readonly Heat[]): string {
  const rows = heats.map((heat) => [
    heat.name,
    shown(heat.results.udfc?.fuel ?? NaN),
    ...RATIOS.map(({ of }) => shown(of(heat))),
    shown(heat.results.udfc?.wasmBytes ?? NaN),
  ]);
  return table(["Workload", "Fuel a row", ...RATIOS.map(({ title }) => title), "Wasm bytes"], rows);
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
    ...pairs
      .map((pair) => timeRatios(heat, pair))
      .map((each) => (each.length > 0 ? withSpread(each) : "")),
  ]);
  return table(
    [
      "Workload",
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
