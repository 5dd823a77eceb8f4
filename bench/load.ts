// Loads vectors into MariaDB from each format, beside the server's own LOAD DATA of prepared bytes.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../src/package-root.js";
import { run } from "../src/toolchain/process.js";
import { makeCertificates } from "../test/interop/servers/certificates.js";
import { mariadbAdmin, startMariadb } from "../test/interop/servers/mariadb.js";
import { DATA_TOOLS, pythonWith } from "../test/support/python.js";

const ROWS = 200_000;
const LENGTH = 64;
const ROUNDS = 3;
const FILES = ["list.parquet", "binary.parquet", "vectors.npy", "vectors.csv"];

const WRITE_FILES = `
import os, sys, numpy as np, pyarrow as pa, pyarrow.parquet as pq
os.chdir(sys.argv[1])
vectors = np.random.default_rng(1).standard_normal((${ROWS}, ${LENGTH}), dtype="float32")
ids = np.arange(1, ${ROWS} + 1)
np.save("vectors.npy", vectors)
lists = pa.FixedSizeListArray.from_arrays(vectors.ravel(), ${LENGTH}).cast(pa.list_(pa.float32()))
pq.write_table(pa.table({"id": ids, "embedding": lists}), "list.parquet")
pq.write_table(pa.table({"id": ids, "embedding": [row.tobytes() for row in vectors]}), "binary.parquet")
with open("vectors.csv", "w") as file:
    for id, row in zip(ids, vectors.tolist()):
        file.write('%d,"[%s]"\\n' % (id, ",".join("%.9g" % value for value in row)))
`;

const folder = await mkdtemp(join(tmpdir(), "udfc-bench-"));
await run(await pythonWith(DATA_TOOLS), ["-c", WRITE_FILES, folder]);
const server = await startMariadb(join(folder, "mariadb"), await makeCertificates(folder));
const admin = await mariadbAdmin(server.port);
try {
  await admin.query(`SET sql_mode = ''; CREATE DATABASE bench; USE bench;
    CREATE TABLE vectors (id INT PRIMARY KEY, embedding BLOB)`);
  const url = `mysql://root@127.0.0.1:${server.port}/bench`;
  const udfc = (name: string) => (): Promise<unknown> =>
    run(process.execPath, [
      ...[join(packageRoot, "bin", "udfc.js"), "load", join(folder, name), "--url", url],
      ...["--table", "vectors", "--vector", `embedding:${LENGTH}`],
    ]);
  const checksum = async (): Promise<string> =>
    JSON.stringify((await admin.query("CHECKSUM TABLE vectors"))[0]);

  await udfc("vectors.npy")();
  const expected = await checksum();
  const [raw, hex] = ["raw.tsv", "hex.tsv"].map((name) => admin.escape(join(folder, name)));
  await admin.query(`SELECT * FROM vectors INTO OUTFILE ${raw} CHARACTER SET binary;
    SELECT id, HEX(embedding) FROM vectors INTO OUTFILE ${hex}`);
  const into = "INTO TABLE vectors CHARACTER SET binary";
  const contestants = new Map<string, () => Promise<unknown>>([
    ["LOAD DATA, bytes", () => admin.query(`LOAD DATA INFILE ${raw} ${into}`)],
    [
      "LOAD DATA, hex",
      () => admin.query(`LOAD DATA INFILE ${hex} ${into} (id, @v) SET embedding = UNHEX(@v)`),
    ],
    ...FILES.map((name) => [`udfc, ${name}`, udfc(name)] as const),
  ]);

  const best = new Map<string, number>();
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, load] of contestants) {
      await admin.query("TRUNCATE vectors");
      const start = performance.now();
      await load();
      best.set(name, Math.min(best.get(name) ?? Infinity, (performance.now() - start) / 1000));
      if ((await checksum()) !== expected) throw new Error(`${name} loaded other values`);
    }
  }
  const [own = NaN] = best.values();
  for (const [name, seconds] of best) {
    console.log(
      `${name.padEnd(22)} ${seconds.toFixed(2).padStart(6)} s  ${(seconds / own).toFixed(2)}x`,
    );
  }
} finally {
  await admin.end();
  await server.stop();
  await rm(folder, { recursive: true });
}
