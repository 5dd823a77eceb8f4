// The rows of the untuned workloads. Whoever tunes the compiler should not read this file.
import {
  airport,
  bytesOf,
  day,
  digits,
  director,
  email,
  film,
  following,
  inTurn,
  latitudes,
  longitudes,
  position,
  type Row,
  sentence,
  title,
} from "./samples.js";

function supportNote(index: number): string {
  const groups = following(index, 4, (each) => digits(each, 4));
  const card = groups.join(inTurn(index, [" ", "-", ""]));
  const payment = index % 4 ? `paid with ${card}` : "paid in cash";
  return `Order ${digits(index, 6)}, ${payment} on ${day(index)}. ${sentence(index)}`;
}

function indented(index: number): string {
  const lines = following(index, 6, (each) => `${"  ".repeat(2 + (each % 3))}${title(each)}`);
  return `\n${lines.join("\n")}\n\n    ${sentence(index)} \n`;
}

function typedEmail(index: number): string {
  const [mailbox, domain] = email(index).split("@");
  return inTurn(index, [
    `${mailbox}@${domain}`,
    `${mailbox}+films@gmail.com`,
    ` ${mailbox}@GoogleMail.com `,
    `${mailbox}+${airport(index).iata}@${domain}`,
  ]);
}

function typeset(index: number): string {
  return `“${title(index)}” — ${director(index)}’s latest… ${sentence(index)}`;
}

function pageRanges(index: number): string {
  const ranges = Array.from({ length: 2 + (index % 4) }, (_, step) => {
    const first = 1 + 20 * step + Number(digits(index + step, 1));
    const more = Number(digits(index + step, 2)) % 8;
    return more < 2 ? `${first}` : `${first}-${first + more}`;
  });
  return ranges.join(", ");
}

const ACCEPTED_LANGUAGES = [
  "en-US,en;q=0.9",
  "de-CH,de;q=0.9,en-US;q=0.8,en;q=0.7",
  "pt-BR,pt;q=0.9,es;q=0.8,en;q=0.6",
  "nl, en-GB;q=0.5, fr;q=0.8",
  "zh-CN,zh;q=0.9",
  "ja",
];

function sexagesimal(index: number): string {
  const angle = inTurn(index, position(index));
  const size = Math.abs(angle);
  const side = inTurn(index, angle < 0 ? ["S", "W"] : ["N", "E"]);
  const seconds = ((size * 3600) % 60).toFixed(2);
  return `${Math.floor(size)}° ${Math.floor(size * 60) % 60}' ${seconds}" ${side}`;
}

function baseAndPath(index: number): string[] {
  const { city, iata } = airport(index);
  const start = inTurn(index, ["../../common/", "./", "../drafts/./old/../", "/archive//"]);
  return [`/srv/media/${city}/${iata}`, `${start}${title(index)}/poster.jpg`];
}

/** Every other one is valid, and the rest only by chance. */
function vin(index: number): string {
  if (index % 2)
    return inTurn(index, ["1M8GDM9AXKP042788", "1HGCM82633A004352", "1hgbh41jxmn109186"]);
  return `${inTurn(index, ["1FAFP404", "JH4KA826", "WVWZZZ3C"])}${index % 10}KP${digits(index, 6)}`;
}

function quotedPrintable(index: number): string {
  const pieces = Array.from(bytesOf(sentence(index)), (byte, place) => {
    const isPlain = byte >= 0x20 && byte < 0x7f && byte !== 0x3d;
    const escaped = `=${byte.toString(16).toUpperCase().padStart(2, "0")}`;
    return `${isPlain ? String.fromCharCode(byte) : escaped}${place % 25 === 24 ? "=\r\n" : ""}`;
  });
  return pieces.join("");
}

function momentAndNow(index: number): string[] {
  const now = Date.parse(`${day(index)}T14:30:00Z`);
  const elapsed = 1000 * Number(digits(index, 2 + (index % 7)));
  return [now - elapsed, now].map((time) => new Date(time).toISOString());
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
  searchTerms: (index) => [sentence(index)],
  redactCards: (index) => [supportNote(index)],
  dedent: (index) => [indented(index)],
  canonicalEmail: (index) => [typedEmail(index)],
  plainPunctuation: (index) => [typeset(index)],
  pageNumbers: (index) => [pageRanges(index)],
  preferredLanguage: (index) => [inTurn(index, ACCEPTED_LANGUAGES), ["en", "de", "fr", "es", "ja"]],
  decimalDegrees: (index) => [sexagesimal(index)],
  resolvePath: baseAndPath,
  internetChecksum: (index) => [bytesOf(JSON.stringify(film(index)))],
  isVin: (index) => [vin(index)],
  decodeVarints: (index) => [packedVotes(index)],
  decodeQuotedPrintable: (index) => [quotedPrintable(index)],
  renewalDate: (index) => [day(index), inTurn(index, [1, 3, 6, 12, 24])],
  timeAgo: momentAndNow,
  maximumDrawdown: (index) => [latitudes(index, 50)],
  giniCoefficient: (index) => [following(index, 50, (each) => Number(film(each)["US Gross"]))],
  netPromoterScore: (index) => [following(index, 50, (each) => 10 - (Number(digits(each, 2)) % 7))],
  compassHeading: (index) => [...position(index), ...position(index + 1)],
  simplifyTrack: (index) => [
    longitudes(index, 30).sort((left, right) => left - right),
    latitudes(index, 30),
    2,
  ],
  flattenJson: (index) => [JSON.stringify(booking(index))],
  grossByGenre: (index) => [JSON.stringify(following(index, 10, takings))],
  uuidOfUrl: (index) => [`https://films.example/titles/${encodeURIComponent(title(index))}`],
  isInSubnet: addressAndSubnet,
};
