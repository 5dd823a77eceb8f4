// The rows of each workload: films and airports from vega-datasets, and TypeScript's own messages
// in other languages for text that is not ASCII.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";

export interface Workload {
  /** `scalar` rows pass no memory, `row` is other per-row work, and `compute` is the rest. */
  readonly kind: "scalar" | "row" | "compute";
  readonly rows: readonly (readonly unknown[])[];
}

function packaged(path: string): string {
  return readFileSync(new URL(`../node_modules/${path}`, import.meta.url), "utf8");
}

type Film = Record<string, string | number | null>;
type Airport = Record<"iata" | "name" | "city" | "latitude" | "longitude", string>;

const films = JSON.parse(packaged("vega-datasets/data/movies.json")) as Film[];
const airports: Airport[] = parse(packaged("vega-datasets/data/airports.csv"), { columns: true });
const messages = ["de", "fr", "ru", "ja"].map((language) =>
  Object.values(
    JSON.parse(packaged(`typescript/lib/${language}/diagnosticMessages.generated.json`)) as Record<
      string,
      string
    >,
  ),
);

function nth<Item>(items: readonly Item[], index: number): Item {
  return items[(index * 7) % items.length] as Item;
}

const title = (index: number): string => String(nth(films, index)["Title"]);
const words = films
  .flatMap((film) => String(film["Title"]).split(" "))
  .filter((word) => word.length <= 8);
const position = (index: number): number[] =>
  [nth(airports, index).latitude, nth(airports, index).longitude].map(Number);

/** Every other sentence is in another language. */
function sentence(index: number): string {
  return index % 2 === 0
    ? [0, 1, 2, 3, 4].map((step) => title(index + step)).join(" ")
    : nth(nth(messages, index >> 1), index);
}

function vector(index: number): Float32Array {
  return Float32Array.from(
    { length: 768 },
    (_, step) => Number(nth(airports, index + step).latitude) / 90 - 0.4,
  );
}

function counts(index: number): Map<string, number> {
  const keys = Array.from({ length: 8 }, (_, step) => nth(airports, index + step).iata);
  return new Map(keys.sort().map((key, count) => [key, count]));
}

function logLine(index: number): string {
  const { iata, city } = nth(airports, index);
  const address =
    index % 5 === 0
      ? ""
      : `${iata.toLowerCase()}.desk@${city.toLowerCase().replace(/\W/g, "-")}.example`;
  return `${sentence(index)} ${address} ${title(index)}`;
}

function workload(kind: Workload["kind"], row: (index: number) => unknown[]): Workload {
  return {
    kind,
    rows: Array.from({ length: kind === "compute" ? 100 : 1000 }, (_, index) => row(index)),
  };
}

/** By the functions' names in `workloads.ts`. */
export const WORKLOADS: Readonly<Record<string, Workload>> = {
  add: workload("scalar", (index) => [index, 1000 - 3 * index]),
  joinWithCommas: workload("row", (index) => [words.slice(index * 5, index * 5 + 10)]),
  wordCount: workload("row", (index) => [sentence(index)]),
  mapKeys: workload("row", (index) => [counts(index)]),
  reverseRoute: workload("row", (index) => [
    { origin: nth(airports, index).name, destination: nth(airports, index + 1).name, miles: index },
  ]),
  orUnknown: workload("row", (index) => [nth(films, index)["Director"]]),
  meanStep: workload("row", (index) => [
    { sum: index * 6.5, count: index },
    nth(films, index)["IMDB Rating"] ?? 0,
  ]),
  editDistance: workload("compute", (index) => [
    sentence(index).slice(0, 48),
    sentence(index + 8).slice(0, 48),
  ]),
  hash32: workload("compute", (index) => [
    new TextEncoder().encode(JSON.stringify(nth(films, index))),
  ]),
  haversine: workload("compute", (index) => [...position(index), ...position(index + 1)]),
  cosine: workload("compute", (index) => [vector(index), vector(index + 100)]),
  jsonField: workload("compute", (index) => [
    JSON.stringify({ ...nth(films, index), Review: sentence(index) }),
    "Distributor",
  ]),
  regexExtract: workload("compute", (index) => [logLine(index)]),
};
