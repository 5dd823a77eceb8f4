// The rows of the untuned workloads. Whoever tunes the compiler should not read this file.
import {
  airport,
  bytesOf,
  day,
  digits,
  director,
  email,
  film,
  latitudes,
  longitudes,
  position,
  type Row,
  sentence,
  title,
} from "./samples.js";

function following<Item>(index: number, length: number, item: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, step) => item(index + step));
}

function inTurn<Item>(index: number, items: readonly Item[]): Item {
  return items[index % items.length];
}

function markup(index: number): string {
  const link = `<a href="/films/${index}">${title(index)}</a>`;
  const credit = `<em>${director(index)}</em>&nbsp;&amp; others`;
  return `<div class="review">\n  <h2>${link}</h2>\n  <p>${sentence(index)}<br/>${credit}</p>\n</div>`;
}

function phone(index: number): string {
  const [area, exchange, line] = [3, 3, 4].map((count, part) => digits(index + part, count));
  return inTurn(index, [
    `(${area}) ${exchange}-${line}`,
    `+44 ${area} ${exchange} ${line}`,
    `0049 ${area}/${exchange}${line}`,
    `0${area}.${exchange}.${line}`,
  ]);
}

/** Such as `Spielberg, Steven`. */
function listedName(index: number): string {
  const names = director(index).split(" ");
  const family = names.pop();
  return names.length > 0 ? `${family}, ${names.join(" ")}` : `${family}`;
}

function csvLine(index: number): string {
  const { iata, name, city, latitude, longitude } = airport(index);
  const quoted = `"${sentence(index).replaceAll('"', '""')}"`;
  return [iata, name, city, latitude, longitude, quoted].join(",");
}

function duration(index: number): string {
  const [first, second, third] = following(index, 3, (each) => Number(digits(each, 2)) % 60);
  return inTurn(index, [
    `${first % 24}h ${second}m`,
    `${first}m${second}s`,
    `${first} days ${second % 24} hours ${third} minutes`,
    `${first}s`,
  ]);
}

function userAgent(index: number): string {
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

function post(index: number): string {
  const marked = sentence(index)
    .split(" ")
    .map((word, place) => (place % 5 === 2 ? `#${word}` : word));
  return `${marked.join(" ")} #${airport(index).iata} #Films`;
}

/** One in four has a wrong check number. */
function iban(index: number): string {
  const account = digits(index, 18).padEnd(18, "0");
  // 131400 is "DE00" in digits.
  const check = 98 - Number(BigInt(`${account}131400`) % 97n) + (index % 4 ? 0 : 1);
  const compact = `DE${String(check).padStart(2, "0")}${account}`;
  return compact.replace(/.{4}/g, "$& ");
}

function varint(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...varint(value >> 7)];
}

function packedVotes(index: number): Uint8Array {
  const votes = following(index, 40, (each) => Number(film(each)["IMDB Votes"]));
  return Uint8Array.from(votes.flatMap(varint));
}

/** Its keys are in order, because `serde_json` sorts them and JavaScript does not. */
function booking(index: number): object {
  const stops = following(index, 2 + (index % 3), (each) => {
    const [latitude, longitude] = position(each);
    return { code: airport(each).iata, position: { latitude, longitude } };
  });
  const customer = { email: email(index), isMember: index % 3 === 0 };
  return { customer, id: index, note: sentence(index), stops };
}

function takings(index: number): object {
  const { "Major Genre": genre, "US Gross": gross } = film(index);
  return { title: title(index), genre, gross: gross ?? 0 };
}

function addressAndSubnet(index: number): string[] {
  const parts = following(index, 3, (each) => Number(digits(each, 3)) % 256);
  if (index % 4 !== 3) return [`10.${parts.join(".")}`, "10.0.0.0/9"];
  const [site, network, host] = parts.map((part) => part.toString(16));
  return [`2001:db8:${site}:${network}::${host}`, "2001:db8::/41"];
}

export const UNTUNED: Readonly<Record<string, Row>> = {
  stripTags: (index) => [markup(index)],
  normalisePhone: (index) => [phone(index), "1"],
  removeAccents: (index) => [sentence(index)],
  searchTerms: (index) => [sentence(index)],
  displayName: (index) => [listedName(index)],
  csvFields: (index) => [csvLine(index)],
  durationInSeconds: (index) => [duration(index)],
  browserOf: (index) => [userAgent(index)],
  hashtags: (index) => [post(index)],
  isIban: (index) => [iban(index)],
  internetChecksum: (index) => [bytesOf(JSON.stringify(film(index)))],
  encodePolyline: (index) => [latitudes(index, 20), longitudes(index, 20)],
  decodeVarints: (index) => [packedVotes(index)],
  addBusinessDays: (index) => [day(index), 1 + (index % 15)],
  ageInYears: (index) => [day(index), "2050-06-15"],
  correlation: (index) => [latitudes(index, 50), longitudes(index, 50)],
  maximumDrawdown: (index) => [latitudes(index, 50)],
  labelEntropy: (index) => [
    following(index, 30, (each) => String(film(each)["Major Genre"] ?? "Other")),
  ],
  isInsidePolygon: (index) => [longitudes(index, 20), latitudes(index, 20), -98.5, 39.8],
  compassHeading: (index) => [...position(index), ...position(index + 1)],
  flattenJson: (index) => [JSON.stringify(booking(index))],
  grossByGenre: (index) => [JSON.stringify(following(index, 10, takings))],
  uuidOfUrl: (index) => [`https://films.example/titles/${encodeURIComponent(title(index))}`],
  isInSubnet: addressAndSubnet,
};
