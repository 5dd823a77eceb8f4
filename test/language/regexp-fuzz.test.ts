import fc from "fast-check";
import { matchesNode } from "../support/matches-node.js";
import { flags, jumble, sample, text, validPattern } from "../support/patterns.js";

const EXERCISE = `
  function describe(match) {
    return match && [match, match.index, match.groups, match.indices, match.indices?.groups];
  }
  function exercise(pattern, text, lastIndex) {
    pattern.lastIndex = lastIndex;
    const first = [describe(pattern.exec(text)), pattern.lastIndex];
    const second = [pattern.test(text), pattern.lastIndex];
    const all = pattern.global ? Array.from(text.matchAll(pattern), describe) : null;
    const replaced = text.replace(pattern, "<$1|$&|$<x>>");
    const rest = [text.match(pattern), text.search(pattern), text.split(pattern)];
    return [first, second, all, replaced, rest, pattern.lastIndex];
  }`;

const start = fc.constantFrom(0, 0, 0, 1, 2, 3, 9);

matchesNode(
  "agrees on random patterns built at run time",
  `${EXERCISE}
  (source: string, flags: string, text: string, lastIndex: Int) => {
    const pattern = new RegExp(source, flags);
    return source.length > 0 && [exercise(pattern, text, lastIndex), String(pattern)];
  }`,
  [
    ...sample(fc.tuple(validPattern, text, start), 6000, 1).map((row) => row.flat()),
    ...sample(fc.tuple(jumble, flags, fc.oneof(text, jumble), start), 12000, 2),
  ],
);

const LITERALS = sample(validPattern, 150, 3).map(([source, chosen]) => new RegExp(source, chosen));

matchesNode(
  "agrees on random literals",
  `${EXERCISE}
  function literal(index) {
    switch (index) {
      ${LITERALS.map((pattern, index) => `case ${index}: return ${pattern};`).join("\n")}
    }
  }
  (index: Int, text: string, lastIndex: Int) => exercise(literal(index), text, lastIndex)`,
  sample(fc.tuple(text, start), 4000, 4).map((row, index) => [index % LITERALS.length, ...row]),
);
