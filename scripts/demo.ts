// Builds the examples for both databases, and runs some of them over the airports of vega-datasets.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { execute } from "../src/cli/main.js";
import { run } from "../src/index.js";
import { packageRoot } from "../src/package-root.js";

const AIRPORTS = "node_modules/vega-datasets/data/airports.csv";

/** The examples with bodies in Rust fetch crates and take minutes, so they are left out. */
const EXAMPLES = [
  ...["add", "fibonacci", "join-with-commas", "word-count", "map-keys", "swap-fields"],
  ...["native-types", "power", "edit-distance", "haversine", "split-phrase", "statistics"],
  ...["top-n", "distinct-count", "vectors"],
].map((name) => `examples/${name}`);

const LONGEST_LINE = 100;

interface Airport {
  readonly iata: string;
  readonly name: string;
  readonly latitude: string;
  readonly longitude: string;
}

function heading(text: string): void {
  console.log(`\n== ${text}\n`);
}

async function udfc(...parameters: string[]): Promise<void> {
  await execute(parameters);
  if (process.exitCode) process.exit();
}

/** The start of a function's statement. The rest of it is the module. */
function showStatement(script: string, name: string, lineCount: number): void {
  const lines = readFileSync(script, "utf8").split("\n");
  const start = lines.findIndex((line) => line.startsWith("CREATE") && line.includes(name));
  heading(`From ${script}`);
  for (const line of lines.slice(start, start + lineCount)) {
    console.log(line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}...` : line);
  }
  console.log("...");
}

async function showNearestAirports(airports: readonly Airport[], code: string): Promise<void> {
  const place = ({ latitude, longitude }: Airport): number[] => [
    Number(latitude),
    Number(longitude),
  ];
  const origin = airports.filter(({ iata }) => iata === code).flatMap(place);
  const others = airports.filter(({ iata }) => iata !== code);
  const rows = others.map((airport) => [...origin, ...place(airport)]);
  for (const target of ["scylla", "singlestore"] as const) {
    heading(
      `The nearest to ${code} of ${rows.length} airports, by haversine compiled for ${target}`,
    );
    const found: { kilometres: number; name: string | undefined }[] = [];
    const results = run({ files: ["examples/haversine"], function: "haversine", target, rows });
    for await (const { value } of results) {
      found.push({ kilometres: value as number, name: others[found.length]?.name });
    }
    found.sort((left, right) => left.kilometres - right.kilometres);
    for (const { kilometres, name } of found.slice(0, 3)) {
      console.log(`${kilometres.toFixed(1)} km  ${name}`);
    }
  }
}

process.chdir(packageRoot);

heading("examples/word-count/udfs.ts");
console.log(readFileSync(join("examples", "word-count", "udfs.ts"), "utf8").trimEnd());

for (const target of ["scylla", "singlestore"]) {
  heading(`udfc build examples/... --target ${target}`);
  await udfc("build", ...EXAMPLES, "--target", target);
}
showStatement("build/scylla/udfs.cql", "word_count", 5);
showStatement("build/singlestore/udfs.sql", "word_count", 4);

heading('udfc run examples/word-count wordCount "the quick brown fox" --stats');
await udfc("run", "examples/word-count", "wordCount", "the quick brown fox", "--stats");

await showNearestAirports(parse<Airport>(readFileSync(AIRPORTS), { columns: true }), "SFO");
console.log(
  "\nThe modules ran in Node, through each database's calling convention. No server was used.",
);
