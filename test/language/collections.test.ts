import fc from "fast-check";
import { matchesNode } from "../support/matches-node.js";

const WORDS = [[[]], [["a", "bb", "a", "", "é😀", "bb"]]];

matchesNode(
  "counts with a Map",
  `(words: string[]) => {
    const counts = new Map();
    for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
    return [counts, counts.size, [...counts.keys()], [...counts.values()], [...counts.entries()], counts.has("a")];
  }`,
  WORDS,
);

matchesNode(
  "compares keys by SameValueZero",
  `(keys: unknown[]) => {
    const set = new Set(keys);
    const map = new Map(keys.map((key, index) => [key, index]));
    return [set, map, set.has(NaN), map.get(-0), set.delete("1"), set.delete("1"), [...set.entries()]];
  }`,
  [[[0, -0, NaN, NaN, "1", 1, null, undefined, true, 1.5]], [[-0]]],
);

matchesNode(
  "compares objects by identity",
  `(n: number) => {
    const [first, second, list] = [{ n }, { n }, [n]];
    const set = new Set([first, second, first, list]);
    return [set.size, set.has({ n }), set.has(second), set.has(list)];
  }`,
  [[1]],
);

matchesNode(
  "visits a collection that changes",
  `(n: Int) => {
    const seen = [];
    const map = new Map([[0, 0], [1, 1]]);
    map.forEach(function (value, key, source) {
      seen.push([key, value, this.name]);
      source.delete(key + 1);
      if (key < n) source.set(key + 2, key).set(key + 3, value);
      if (key === 20) source.clear();
    }, { name: "me" });
    const set = new Set([n]);
    for (const value of set) {
      set.delete(value);
      if (value > 0) set.add(value - 1);
    }
    set.add(7).forEach((value, key) => seen.push([key, value, "set"]));
    return [seen, map, set];
  }`,
  [[0], [5], [60]],
);

matchesNode(
  "steps an iterator, which stays finished",
  `(words: string[]) => {
    const set = new Set(words);
    const iterator = set[Symbol.iterator]();
    const first = iterator.next();
    for (const word of iterator) if (word === "bb") break;
    const rest = [...iterator];
    set.add("late");
    const [[key, value] = []] = new Map(set.entries());
    return [first, rest, iterator.next(), key, value, set.keys().next().value];
  }`,
  WORDS,
);

matchesNode(
  "extends Map",
  `class Tally extends Map {
    set(key, value) { return super.set(key, value + (this.get(key) ?? 0)); }
  }
  (words: string[]) => {
    const tally = new Tally(words.map((word) => [word, 1]));
    return [tally, tally instanceof Map, tally instanceof Set, new Map(null).size];
  }`,
  WORDS,
);

matchesNode("rejects an entry that is no object", `(n: number) => new Map([n])`, [[1]]);

matchesNode(
  "keeps weak collections",
  `(n: number) => {
    const [key, other] = [{ n }, { n }];
    const map = new WeakMap([[key, 1]]);
    const set = new WeakSet().add(other);
    if (n === 2) map.set(n, 1);
    if (n === 3) set.add(n);
    return [map.get(key), map.get(other), map.has(n), set.has(other), set.delete(other), map.delete(other)];
  }`,
  [[1], [2], [3]],
);

matchesNode(
  "iterates as a subclass says",
  `class Backwards extends Set {
    *[Symbol.iterator]() { yield* [...this.values()].reverse(); }
  }
  (words: string[]) => {
    const set = new Backwards(words);
    const [first] = set;
    return [[...set], Array.from(set), first, [...set.keys()]];
  }`,
  WORDS,
);

const STEP = fc.tuple(fc.constantFrom(0, 1, 1, 1, 2, 2, 3), fc.nat(40));

matchesNode(
  "follows random changes while it is being iterated over",
  `(steps: Int[][]) => {
    const map = new Map();
    const seen = [];
    let keys = map.keys();
    for (const [action, key] of steps) {
      if (action === 0) {
        const step = keys.next();
        if (step.done) keys = map.keys();
        seen.push(step.value);
      }
      if (action === 1) map.set(key, seen.length);
      if (action === 2) seen.push(map.delete(key));
      if (action === 3 && key === 0) map.clear();
      if (action === 3) seen.push(map.get(key));
    }
    return [seen, map];
  }`,
  fc
    .sample(fc.array(STEP, { maxLength: 300, size: "max" }), { seed: 1, numRuns: 300 })
    .map((steps) => [steps]),
);
