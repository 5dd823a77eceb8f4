// `udfc serve` beside the server of SingleStore's Python package: one process each, on loopback.
// It exits with 1 if a target is missed.
import { deepStrictEqual } from "node:assert";
import { execFileSync, spawn } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { serve } from "../../src/commands/serve/index.js";
import type { WireKind, WireValue } from "../../src/targets/singlestore/external/batch.js";
import { ROWDAT_1 } from "../../src/targets/singlestore/external/rowdat.js";
import { pythonWith } from "../../test/support/python.js";
import { median } from "../statistics.js";
import { Connection } from "./connection.js";

const PEER_PACKAGES = ["singlestoredb==1.18.1", "uvicorn[standard]==0.58.0", "numpy==2.4.6"];
const BATCH_ROWS = 512;
const CONNECTIONS = 4;
const ROUNDS = 5;
const ROUND_BATCHES = 1000;
const MEMORY_ROWS = 10_000_000;
const ALLOWED_GROWTH = 1.25;

interface Case {
  readonly name: string;
  readonly kind: WireKind;
  readonly body: Buffer;
  readonly expected: WireValue[];
  /** The least ratio of rows a second. */
  readonly target: number;
}

const rows = [...Array(BATCH_ROWS).keys()];
const ids = rows.map(BigInt);
const texts = rows.map((row) => `the quick brown fox number ${row} jumps over the lazy dog`);
const MULTIPLY: Case = {
  name: "multiply",
  kind: "double",
  body: ROWDAT_1.encode({ ids, columns: [rows, rows.map(() => 1.5)] }, ["double", "double"]),
  expected: rows.map((row) => row * 1.5),
  target: 3,
};
const SHOUT: Case = {
  name: "shout",
  kind: "text",
  body: ROWDAT_1.encode({ ids, columns: [texts] }, ["text"]),
  expected: texts.map((text) => `${text.toUpperCase()}!`),
  target: 3,
};
const CASES = [MULTIPLY, SHOUT, { ...MULTIPLY, name: "multiply_columns", target: 1 }];

async function rowsPerSecond(url: string, work: Case, batches: number): Promise<number> {
  const connections = Array.from({ length: CONNECTIONS }, () => new Connection(url, work));
  let left = batches;
  const started = performance.now();
  await Promise.all(
    connections.map(async (connection) => {
      while (left-- > 0) await connection.send();
      connection.close();
    }),
  );
  return (batches * BATCH_ROWS * 1000) / (performance.now() - started);
}

/** The servers take turns, so that a busy moment of the machine does not fall on one alone. */
async function compare(work: Case, urls: readonly string[]): Promise<boolean> {
  for (const url of urls) {
    const connection = new Connection(url, work);
    const reply = ROWDAT_1.decode(await connection.send(), [work.kind]);
    connection.close();
    deepStrictEqual(reply, { ids, columns: [work.expected] });
    await rowsPerSecond(url, work, ROUND_BATCHES);
  }
  const rates = urls.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, url] of urls.entries()) {
      rates[index]?.push(await rowsPerSecond(url, work, ROUND_BATCHES));
    }
  }
  const [own = NaN, peer = NaN] = rates.map(median);
  const [ownText, peerText] = [own, peer].map((rate) => Math.round(rate).toLocaleString("en"));
  const ratio = own / peer;
  console.log(`| ${work.name} | ${ownText} | ${peerText} | ${ratio.toFixed(1)} | ${work.target} |`);
  return ratio >= work.target;
}

async function hasFlatMemory(url: string, pid: number): Promise<boolean> {
  const samples: number[] = [];
  for (let tenth = 0; tenth < 10; tenth++) {
    await rowsPerSecond(url, SHOUT, Math.ceil(MEMORY_ROWS / 10 / BATCH_ROWS));
    const kibibytes = Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)]).toString());
    samples.push(Math.round(kibibytes / 1024));
  }
  console.log(`\nResident MiB after each tenth of ${MEMORY_ROWS} more rows: ${samples.join(" ")}`);
  return median(samples.slice(-3)) <= median(samples.slice(0, 3)) * ALLOWED_GROWTH;
}

let workerPid = 0;
const python = await pythonWith(PEER_PACKAGES);
const service = await serve({
  files: [join(import.meta.dirname, "udfs.ts")],
  port: 0,
  log: ({ pid }) => (workerPid = pid),
});
const peer = spawn(python, [join(import.meta.dirname, "peer.py")], {
  stdio: ["ignore", "pipe", "inherit"],
});
try {
  const { value: port } = await createInterface(peer.stdout)[Symbol.asyncIterator]().next();
  if (port === undefined) throw new Error("the Python server did not start");
  console.log(
    `Node ${process.version}, ${PEER_PACKAGES[0]}, ${cpus().length} x ${cpus()[0]?.model}`,
  );
  console.log(
    `Batches of ${BATCH_ROWS} rows on ${CONNECTIONS} connections; median of ${ROUNDS} rounds.\n`,
  );
  console.log(
    "| Function | udfc, rows/s | Python, rows/s | Ratio | Target |\n| --- | --- | --- | --- | --- |",
  );
  const met: boolean[] = [];
  for (const work of CASES)
    met.push(await compare(work, [service.url, `http://127.0.0.1:${port}/invoke`]));
  met.push(await hasFlatMemory(service.url, workerPid));
  if (met.includes(false)) {
    console.error("A target was missed.");
    process.exitCode = 1;
  }
} finally {
  peer.kill();
  await service.close();
}
