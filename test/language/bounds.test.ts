// Indexes on both sides of what is known of a length.
import { expect, test } from "vitest";
import { matchesNode } from "../support/matches-node.js";
import { generate } from "../support/programs.js";

const TEXTS = [[""], ["a"], ["abc"], ["é😀a"], ["é😀a".repeat(100)]];
const LISTS = [[[]], [[1]], [[3, 1, 4, 1, 5]]];

matchesNode(
  "reads up to each end of a text, and one past it",
  `(text: string) => {
    const seen = [];
    for (let index = 0; index <= text.length; index++) seen.push(text[index], text.charCodeAt(index));
    for (let index = 0; index < text.length; index++) seen.push(text[index + 1], text[index - 1]);
    for (let index = 0; index + 1 < text.length; index++) seen.push(text[index + 1], text[index + 2]);
    for (let index = text.length; index >= 0; index--) seen.push(text.charAt(index));
    for (let index = text.length - 1; index >= -1; index--) seen.push(text.codePointAt(index));
    for (let index = 0; !(index >= text.length); index++) seen.push(text.at(index), text[++index]);
    for (let index = 0; text.length >= index; index++) seen.push(text[index]);
    return seen;
  }`,
  TEXTS,
);

matchesNode(
  "forgets a bound when the text or the index changes",
  `(given: string) => {
    const seen = [];
    let text = given;
    for (let index = 0; index < text.length; index++) {
      if (index === 1) text = text.slice(2);
      seen.push(text[index]);
    }
    text = given;
    const { length } = text;
    for (let index = 0; index < length; index++) {
      seen.push(text[index]);
      text = text.slice(1);
    }
    text = given;
    let place = 0;
    if (text.length > ((text = ""), place)) seen.push(text[place]);
    text = given;
    for (let last = text.length - 1, turn = 0; last >= 0 && turn < 3; turn++) seen.push(text[last++]);
    for (const part of [given, ""]) {
      const copy = part;
      if (place === 0) place = copy.length - 1;
      if (place >= 0) seen.push(copy[place]);
    }
    return seen;
  }`,
  TEXTS,
);

matchesNode(
  "forgets a bound when the array gets shorter by any name",
  `const shorten = (items) => items.pop();
  (given: Int[]) => {
    const items = [...given];
    const seen = [];
    for (let index = 0; index < items.length; index++) {
      shorten(items);
      seen.push(items[index]);
      if (seen.length < 3) items[index] = 9;
    }
    return [seen, items];
  }`,
  LISTS,
);

matchesNode(
  "keeps the bound of one array from another",
  `(first: Int[]) => {
    const second = first.slice(1);
    const seen = [];
    for (let index = 0; index < first.length; index++) seen.push(second[index], first[index]);
    for (let index = 0; index < second.length && index < 4; index++) second[index + 2] = index;
    return [seen, second];
  }`,
  LISTS,
);

matchesNode(
  "knows the least length of a typed array, but not of its parts",
  `const TABLE = Uint8Array.of(1, 2, 3, 4);
  (index: Int, isShort: boolean) => {
    const made = new Int16Array(isShort ? 2 : 4).fill(7);
    const either = isShort ? made : new Int16Array(8);
    const parts = [TABLE, TABLE.subarray(2), TABLE.slice(1), TABLE.map((byte) => byte), made, either];
    return [TABLE[index & 3], TABLE[index & 7], made[index & 1], made[index & 3], either[index & 7], parts.map((part) => part[index & 3])];
  }`,
  [
    [1, true],
    [3, true],
    [7, false],
  ],
);

matchesNode(
  "fills a table from its neighbours, whatever its rows lack",
  `(rows: Int, columns: Int, flaw: Int) => {
    const table = Array.from({ length: rows }, () => new Array(4).fill(1));
    if (flaw === 1) table[1] = table[0];
    if (flaw === 2) delete table[0][2];
    if (flaw === 3) table[1][0] = NaN;
    if (flaw === 4) table.length = 2;
    for (let row = 1; row < rows; row++) {
      for (let column = 1; column < columns; column++)
        table[row][column] = table[row - 1][column] + table[row][column - 1] + table[row - 1][column - 1];
    }
    return table;
  }`,
  [[3, 0, 4], [3, 4, 0], [3, 7, 0], ...[1, 2, 3, 4].map((flaw) => [3, 5, flaw])],
  { messages: false },
);

matchesNode(
  "carries an element only from one turn to the next",
  `(given: Int[], isSame: boolean, start: Int) => {
    const [sums, steps, late, twice] = [[...given], [...given], [...given], [...given]];
    const other = isSame ? late : [...given];
    for (let index = start; index < 6; index++) sums[index & 0xff] = (sums[(index & 0xff) - 1] + given[index]) | 0;
    for (let index = 1; index < 6; index++) twice[index] = (twice[index - 1] + twice[index]) | 0;
    for (let index = 1; index < 6; index += 2) steps[index] = (steps[index - 1] + given[index]) | 0;
    for (let index = 1; index < 5; index++) {
      late[index] = (late[index - 1] + given[index]) | 0;
      other[index] = 100;
    }
    return [sums, steps, late, twice];
  }`,
  LISTS.flatMap(([items]) => [
    [items, true, 0],
    [items, false, 2],
  ]),
);

test("needs no text for a missing unit where the index is below the length", () => {
  const sourceFor = (test: string) => {
    const source = `(text: string) => {
      let copy = "";
      for (let index = 0; ${test}; index++) copy += text[index];
      return copy.length;
    }`;
    return generate(new Map([[0, { source, rows: [["a"]] }]])).source;
  };
  expect(sourceFor("index <= text.length")).toContain("unit_at");
  expect(sourceFor("index < text.length")).toContain("unit_inside");
});
