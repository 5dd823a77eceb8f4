// The statement splitter of the real cqlsh.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import type { Emitted } from "../../../src/targets/contract/target.js";
import { run } from "../../../src/toolchain/process.js";
import { pythonWith } from "../../support/python.js";

/** The statements that it would send, without their semicolons. */
async function splitByCqlsh(script: string): Promise<string[]> {
  const python = await pythonWith(["scylla-cqlsh==6.0.40"]);
  const folder = await mkdtemp(join(tmpdir(), "udfc-cqlsh-"));
  try {
    await writeFile(join(folder, "udfs.cql"), script);
    const output = await run(python, [
      join(import.meta.dirname, "split.py"),
      join(folder, "udfs.cql"),
    ]);
    const { sent, errors } = JSON.parse(output) as Record<"sent" | "errors", string[]>;
    if (errors.length > 0) throw new Error(errors.join("\n"));
    return sent.map((text) => text.replace(/;$/, ""));
  } finally {
    await rm(folder, { recursive: true });
  }
}

export async function expectWholeThroughCqlsh({
  files,
  statements,
}: Pick<Emitted, "files" | "statements">) {
  const sent = await splitByCqlsh(files.get("udfs.cql") as string);
  expect(sent.filter((text) => !text.startsWith("DROP "))).toEqual(
    statements.map(({ text }) => text),
  );
}
