// What rows are made of: films and airports from vega-datasets, and TypeScript's own messages
// in other languages for text that is not ASCII.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";

function packaged(path: string): string {
  return readFileSync(new URL(`../node_modules/${path}`, import.meta.url), "utf8");
}

/** A workload's arguments for the row at an index. */
export type Row = (index: number) => unknown[];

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

export const title = (index: number): string => String(nth(films, index)["Title"]);
export const words = films
  .flatMap((film) => String(film["Title"]).split(" "))
  .filter((word) => word.length <= 8);
export const position = (index: number): number[] =>
  [nth(airports, index).latitude, nth(airports, index).longitude].map(Number);

/** Every other sentence is in another language. */
export function sentence(index: number): string {
  return index % 2 === 0
    ? [0, 1, 2, 3, 4].map((step) => title(index + step)).join(" ")
    : nth(nth(messages, index >> 1), index);
}

export function vector(index: number): Float32Array {
  return Float32Array.from(
    { length: 768 },
    (_, step) => Number(nth(airports, index + step).latitude) / 90 - 0.4,
  );
}

export function counts(index: number): Map<string, number> {
  const keys = Array.from({ length: 8 }, (_, step) => nth(airports, index + step).iata);
  return new Map(keys.sort().map((key, count) => [key, count]));
}

export function logLine(index: number): string {
  const { iata, city } = nth(airports, index);
  const address =
    index % 5 === 0
      ? ""
      : `${iata.toLowerCase()}.desk@${city.toLowerCase().replace(/\W/g, "-")}.example`;
  return `${sentence(index)} ${address} ${title(index)}`;
}

export const airport = (index: number): Airport => nth(airports, index);
export const film = (index: number): Film => nth(films, index);
export const director = (index: number): string => String(film(index)["Director"] ?? "Unknown");
export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

export function digits(index: number, count: number): string {
  const drawn = [0, 1, 2, 3, 4].map((step) => airport(index + step).latitude.slice(-5));
  return drawn.join("").replace(/\D/g, "").slice(0, count);
}

export function latitudes(index: number, length: number): number[] {
  return Array.from({ length }, (_, step) => Number(airport(index + step).latitude));
}

export function longitudes(index: number, length: number): number[] {
  return Array.from({ length }, (_, step) => Number(airport(index + step).longitude));
}

/** Such as `1998-06-12`. */
export function day(index: number): string {
  return new Date(`${film(index)["Release Date"]} UTC`).toISOString().slice(0, 10);
}

export function version(index: number): string {
  return `${index % 5}.${Number(digits(index, 2)) % 20}.${Number(digits(index + 1, 2))}`;
}

function plainWords(text: string): string[] {
  return text.toLowerCase().match(/[a-z]+/g) ?? ["none"];
}

export function email(index: number): string {
  const { name, city } = airport(index);
  return `${plainWords(name).join(".")}@${plainWords(city).join("-")}.example`;
}

/** In camel case. */
export function identifier(index: number): string {
  const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
  return `get${plainWords(airport(index).name).map(capitalised).join("")}`;
}

/** In the combined format of web servers. */
export function accessLine(index: number): string {
  const address = [0, 1, 2].map((step) => Number(digits(index + step, 3)) % 256).join(".");
  const request = `${index % 7 ? "GET" : "POST"} /films/${plainWords(title(index)).join("-")} HTTP/1.1`;
  const outcome = `${index % 9 ? 200 : 404} ${Number(digits(index, 5))}`;
  return `10.${address} - - [10/Oct/2024:13:55:36 +0000] "${request}" ${outcome} "-" "curl/8.5.0"`;
}

export function order(index: number): object {
  const items = Array.from({ length: 1 + (index % 6) }, (_, step) => ({
    sku: `${airport(index + step).iata}-${digits(index + step, 4)}`,
    price: Number(digits(index + step, 4)) / 100,
    quantity: 1 + ((index + step) % 3),
  }));
  return { id: index, customer: email(index), items, discount: index % 3 ? undefined : 0.1 };
}

export function following<Item>(
  index: number,
  length: number,
  item: (index: number) => Item,
): Item[] {
  return Array.from({ length }, (_, step) => item(index + step));
}

export function inTurn<Item>(index: number, items: readonly Item[]): Item {
  return items[index % items.length];
}

export function markup(index: number): string {
  const link = `<a href="/films/${index}">${title(index)}</a>`;
  const credit = `<em>${director(index)}</em>&nbsp;&amp; others`;
  return `<div class="review">\n  <h2>${link}</h2>\n  <p>${sentence(index)}<br/>${credit}</p>\n</div>`;
}

export function phone(index: number): string {
  const [area, exchange, line] = [3, 3, 4].map((count, part) => digits(index + part, count));
  return inTurn(index, [
    `(${area}) ${exchange}-${line}`,
    `+44 ${area} ${exchange} ${line}`,
    `0049 ${area}/${exchange}${line}`,
    `0${area}.${exchange}.${line}`,
  ]);
}

/** Such as `Spielberg, Steven`. */
export function listedName(index: number): string {
  const names = director(index).split(" ");
  const family = names.pop();
  return names.length > 0 ? `${family}, ${names.join(" ")}` : `${family}`;
}

export function csvLine(index: number): string {
  const { iata, name, city, latitude, longitude } = airport(index);
  const quoted = `"${sentence(index).replaceAll('"', '""')}"`;
  return [iata, name, city, latitude, longitude, quoted].join(",");
}

export function duration(index: number): string {
  const [first, second, third] = following(index, 3, (each) => Number(digits(each, 2)) % 60);
  return inTurn(index, [
    `${first % 24}h ${second}m`,
    `${first}m${second}s`,
    `${first} days ${second % 24} hours ${third} minutes`,
    `${first}s`,
  ]);
}

export function userAgent(index: number): string {
  const major = 100 + (Number(digits(index, 2)) % 30);
  const windows = "Mozilla/5.0 (Windows NT 10.0; Win64; x64)";
  const chrome = `AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${major}.0.0.0`;
  const phoneSystem = "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X)";
  const safari = `AppleWebKit/605.1.15 (KHTML, like Gecko) Version/${14 + (major % 4)}.5`;
  return inTurn(index, [
    `${windows} ${chrome} Safari/537.36`,
    `Mozilla/5.0 (Linux; Android 10; K) ${chrome} Mobile Safari/537.36`,
    `${phoneSystem} ${safari} Mobile/15E148 Safari/604.1`,
    `${windows} ${chrome} Safari/537.36 Edg/${major}.0.0.0`,
    `Mozilla/5.0 (X11; Linux x86_64; rv:${major}.0) Gecko/20100101 Firefox/${major}.0`,
    "curl/8.5.0",
  ]);
}

export function post(index: number): string {
  const marked = sentence(index)
    .split(" ")
    .map((word, place) => (place % 5 === 2 ? `#${word}` : word));
  return `${marked.join(" ")} #${airport(index).iata} #Films`;
}

/** One in four has a wrong check number. */
export function iban(index: number): string {
  const account = digits(index, 18).padEnd(18, "0");
  // 131400 is "DE00" in digits.
  const check = 98 - Number(BigInt(`${account}131400`) % 97n) + (index % 4 ? 0 : 1);
  const compact = `DE${String(check).padStart(2, "0")}${account}`;
  return compact.replace(/.{4}/g, "$& ");
}
