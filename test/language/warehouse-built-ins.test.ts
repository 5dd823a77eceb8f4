import fc from "fast-check";
import { gives, isRefused, matchesNode } from "../support/matches-node.js";
import { sample } from "../support/patterns.js";

const textOf = (parts: string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...parts), maxLength });

const query = textOf([..."ab==&&?+%4f !'(~*é😀\ud83d", "%41", "%C3%A9", "%E9", "%EF%BB%BF"], 10);

matchesNode(
  "parses, changes and prints query strings",
  `(query: string, name: string) => {
    const all = new URLSearchParams(query);
    const seen = [[...all], all.size, all.get("a"), all.getAll("a"), all.has("b"), all.has("a", "")];
    all.set("a", name);
    all.append(name, query);
    all.delete("b", "");
    all.sort();
    all.forEach((value, key) => seen.push(key + value));
    const copies = [all, { [name]: 1 }, [[name, null]]].map((each) => new URLSearchParams(each));
    return [seen, [...all.keys()], [...all.values()], Object.fromEntries(all), copies.join(" ")];
  }`,
  sample(fc.tuple(query, query), 2000, 1),
);

const letters = [..."aAbeEsz 019-_.,'’€\0\u00adáÁàäéÉñøÅçłıİșαΑάяЯёЕй"];
const word = textOf(letters, 5);
const alike = textOf([..."aAáÄ\0"], 3);
const withLigatures = textOf([..."ßæÆǽœtTbf"], 3);

matchesNode("orders texts as localeCompare does", `(a: string, b: string) => a.localeCompare(b)`, [
  ...[word, alike, withLigatures].flatMap((each) => sample(fc.tuple(each, each), 2000, 2)),
  ["Straße", "strasst"],
]);

gives(
  "says which texts localeCompare cannot order",
  `(a: string, b: string) => a.localeCompare(b)`,
  [
    ["数", "数"],
    ["数", "a"],
    ["ß", "ss"],
  ],
  ["0", /beyond Latin, Greek and Cyrillic/, /differ only as `ß` and `ss` do/],
);

isRefused("refuses another locale", `() => "a".localeCompare("b", "sv")`, "U0202");
