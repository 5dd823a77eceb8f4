// The rows of each workload, and which set it belongs to.
import {
  accessLine,
  airport,
  bytesOf,
  counts,
  csvLine,
  day,
  digits,
  director,
  duration,
  email,
  film,
  following,
  iban,
  identifier,
  latitudes,
  listedName,
  logLine,
  longitudes,
  markup,
  order,
  phone,
  position,
  post,
  type Row,
  sentence,
  title,
  userAgent,
  vector,
  version,
  words,
} from "./samples.js";
import { UNTUNED } from "./untuned-rows.js";

/**
 * `basic` workloads show the cost of a row itself, and their sizes are compared too.
 *
 * The others are everyday functions. The `tuned` guide the optimiser. The `untuned` are written by
 * a model that has not seen the optimiser, and are never profiled. One that guides a change moves
 * over, and a new one takes its place.
 */
export type WorkloadSet = "basic" | "tuned" | "untuned";

export interface Workload {
  readonly set: WorkloadSet;
  readonly rows: readonly (readonly unknown[])[];
}

const pairOfTexts: Row = (index) => [
  sentence(index).slice(0, 48),
  sentence(index + 8).slice(0, 48),
];
const filmAsJson = (index: number): string => JSON.stringify(film(index));

const PER_ROW: Readonly<Record<string, Row>> = {
  add: (index) => [index, 1000 - 3 * index],
  joinWithCommas: (index) => [words.slice(index * 5, index * 5 + 10)],
  wordCount: (index) => [sentence(index)],
  mapKeys: (index) => [counts(index)],
  reverseRoute: (index) => [
    { origin: airport(index).name, destination: airport(index + 1).name, miles: index },
  ],
  orUnknown: (index) => [film(index)["Director"]],
  meanStep: (index) => [{ sum: index * 6.5, count: index }, film(index)["IMDB Rating"] ?? 0],
};

const COMPUTE: Readonly<Record<string, Row>> = {
  editDistance: pairOfTexts,
  hash32: (index) => [bytesOf(filmAsJson(index))],
  haversine: (index) => [...position(index), ...position(index + 1)],
  cosine: (index) => [vector(index), vector(index + 100)],
  jsonField: (index) => [
    JSON.stringify({ ...film(index), Review: sentence(index) }),
    "Distributor",
  ],
  regexExtract: (index) => [logLine(index)],
};

const TUNED: Readonly<Record<string, Row>> = {
  maskEmail: (index) => [email(index)],
  commonestWord: (index) => [[0, 4, 8].map((step) => sentence(index + step).trim()).join(" ")],
  titleCase: (index) => [sentence(index)],
  escapeHtml: (index) => [`<p class="note">${sentence(index)}</p>`],
  bytesServed: (index) => [accessLine(index)],
  compareVersions: (index) => [version(index), version(index + 5)],
  nmeaChecksum: (index) => [`$GPGLL,${position(index).join(",N,")},W,${digits(index, 6)},A*00`],
  adler32: (index) => [bytesOf(filmAsJson(index))],
  toRoman: (index) => [1066 + 9 * index],
  shortCode: (index) => [Number(digits(index, 9))],
  clockTime: (index) => [Number(digits(index, 5))],
  quarterOf: (index) => [(Date.parse(day(index)) / 1000) % 2 ** 31],
  standardDeviation: (index) => [latitudes(index, 50)],
  movingAverage: (index) => [latitudes(index, 50), 7],
  geohash: (index) => [...position(index), 9],
  polygonArea: (index) => [longitudes(index, 20), latitudes(index, 20)],
  withoutField: (index) => [filmAsJson(index), "Director"],
  missingFields: (index) => [filmAsJson(index)],
  levenshtein: pairOfTexts,
  isNewer: (index) => [version(index), `${version(index + 5)}${index % 4 ? "" : "-rc.1"}`],
  passesLuhn: (index) => [digits(index, 16)],
  slug: (index) => [sentence(index)],
  commonSubsequence: pairOfTexts,
  rot13: (index) => [sentence(index)],
  crc32: (index) => [sentence(index)],
  addressAsNumber: (index) => [accessLine(index).split(" ")[0]],
  hash64: (index) => [bytesOf(sentence(index))],
  topThree: (index) => [latitudes(index, 50).map((latitude) => Math.round(latitude * 100))],
  countVowels: (index) => [sentence(index)],
  collapseSpaces: (index) => [`  ${title(index)}\t ${sentence(index)}  ${director(index)}\n`],
  toSnakeCase: (index) => [identifier(index)],
  excerpt: (index) => [sentence(index), 8],
  queryValue: (index) => [
    `https://films.example/search?page=${index}&sort=year&q=${encodeURIComponent(title(index))}&lang=en`,
    "q",
  ],
  priceInCents: (index) => [
    `$${Number(digits(index, 5)).toLocaleString("en")}.${digits(index, 2)}`,
  ],
  isIsbn: (index) => [
    `978-${[1, 4, 4, 1].map((count, part) => digits(index + part, count)).join("-")}`,
  ],
  bucketOf: (index) => [email(index), 64],
  toHex: (index) => [bytesOf(filmAsJson(index)).slice(10, 42)],
  runLengths: (index) => [
    [...digits(index, 16)].map((digit, place) => "ACGT"[place % 4].repeat(Number(digit))).join(""),
  ],
  startOfWeek: (index) => [day(index)],
  daysBetween: (index) => [day(index), day(index + 1)],
  histogram: (index) => [latitudes(index, 50), 10],
  percentile: (index) => [latitudes(index, 50), 0.95],
  mapTile: (index) => [...position(index), 14],
  nearestPoint: (index) => [longitudes(index, 20), latitudes(index, 20), -98.5, 39.8],
  basketTotal: (index) => [JSON.stringify(order(index))],
  tagsAsJson: (index) => [title(index), words.slice(index * 5, index * 5 + 8)],
  sha256Hex: (index) => [bytesOf(filmAsJson(index))],
  toBase58: (index) => [bytesOf(filmAsJson(index)).slice(10, 42)],
  stripTags: (index) => [markup(index)],
  normalisePhone: (index) => [phone(index), "1"],
  removeAccents: (index) => [sentence(index)],
  displayName: (index) => [listedName(index)],
  csvFields: (index) => [csvLine(index)],
  durationInSeconds: (index) => [duration(index)],
  browserOf: (index) => [userAgent(index)],
  hashtags: (index) => [post(index)],
  isIban: (index) => [iban(index)],
  encodePolyline: (index) => [latitudes(index, 20), longitudes(index, 20)],
  addBusinessDays: (index) => [day(index), 1 + (index % 15)],
  ageInYears: (index) => [day(index), "2050-06-15"],
  correlation: (index) => [latitudes(index, 50), longitudes(index, 50)],
  labelEntropy: (index) => [
    following(index, 30, (each) => String(film(each)["Major Genre"] ?? "Other")),
  ],
  isInsidePolygon: (index) => [longitudes(index, 20), latitudes(index, 20), -98.5, 39.8],
};

function workloads(
  set: WorkloadSet,
  length: number,
  rows: Readonly<Record<string, Row>>,
): [string, Workload][] {
  return Object.entries(rows).map(([name, row]) => [
    name,
    { set, rows: Array.from({ length }, (_, index) => row(index)) },
  ]);
}

/** By the functions' names in `workloads/`. */
export const WORKLOADS: ReadonlyMap<string, Workload> = new Map([
  ...workloads("basic", 1000, PER_ROW),
  ...workloads("basic", 100, COMPUTE),
  ...workloads("tuned", 100, TUNED),
  ...workloads("untuned", 100, UNTUNED),
]);
