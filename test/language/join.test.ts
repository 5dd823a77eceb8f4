// Joining strings has its own allocation and copying, and must mend surrogates that meet.
import fc from "fast-check";
import { matchesNode } from "../support/matches-node.js";

const unit = fc.constantFrom("a", "é", "힣", "😀", "\ud83d", "\ude00", "0123456789abcde");
const text = fc.string({ unit, maxLength: 4 });

matchesNode(
  "joins texts of any size and kind",
  `(parts: string[], between: string) => {
    const joined = parts.join(between);
    return [joined, joined.length, joined + "!", [joined, joined].join(""), joined.isWellFormed()];
  }`,
  fc.sample(fc.tuple(fc.array(text, { maxLength: 6 }), text), { seed: 1, numRuns: 2000 }),
);

matchesNode(
  "joins into reused blocks and new pages",
  `(size: number) => {
    let total = 0;
    for (let turn = 0; turn < 40; turn++) {
      const joined = ["x".repeat(size + turn), "y", String(turn)].join("--");
      total += joined.length + joined.lastIndexOf("x--y--" + turn);
    }
    return total;
  }`,
  [[1], [4070], [65_400], [300_000]],
);
