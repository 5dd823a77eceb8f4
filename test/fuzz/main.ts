// `npm run fuzz -- [count] [first seed]` compares random programs with Node. A count of 1 also prints the program.
import { TEST_FORM } from "../support/programs.js";
import { differences } from "./compare.js";
import { randomProgram } from "./generator.js";

const BATCH = 50;
const [count = 5000, first = 1] = process.argv.slice(2).map(Number);

if (count === 1) console.log(randomProgram(first, TEST_FORM).source);
let failed = 0;
for (let done = 0; done < count; done += BATCH) {
  const seeds = Array.from(
    { length: Math.min(BATCH, count - done) },
    (_, index) => first + done + index,
  );
  const found = await differences(seeds, TEST_FORM);
  failed += found.length;
  for (const difference of found) console.log(difference);
  console.error(`${done + seeds.length} programs, ${failed} failed`);
}
process.exitCode = failed > 0 ? 1 : 0;
