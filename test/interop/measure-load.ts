// Loads a file, and prints how many bytes are in use after each 100,000 rows.
import { load } from "../../src/commands/load/index.js";

const [url, source = ""] = process.argv.slice(2);
const held: number[] = [];
await load({
  url,
  source,
  table: "t",
  onProgress({ rows }) {
    if (rows % 100_000 !== 0) return;
    // Buffers are given back by the collection after the one that finds them dead.
    gc!();
    gc!();
    const { heapUsed, external } = process.memoryUsage();
    held.push(heapUsed + external);
  },
});
console.log(JSON.stringify(held));
