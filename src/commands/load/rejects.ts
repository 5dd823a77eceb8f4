// The rows that a load sets aside, in a file that can be mended and loaded in its turn.
import { closeSync, fstatSync, openSync, writeFileSync } from "node:fs";
import { formatOfName } from "../../data/format.js";
import type { DataColumn, Row } from "../../data/options.js";
import { BYTE_ORDER_MARK, type TextWriter, textWriter } from "../../data/write/text.js";
import { unwritable } from "../../diagnostics/catalogue/toolchain.js";
import { type Diagnostic, UdfcError } from "../../diagnostics/diagnostic.js";
import { reasonOf } from "../../diagnostics/render.js";

const NOTES = ["udfc_error", "udfc_text"].map((name): DataColumn => ({
  name,
  databaseName: name,
  type: { kind: "nullable", inner: { kind: "scalar", name: "text" }, absent: "null" },
}));

export class Rejects {
  readonly #writer: TextWriter;
  readonly #file: number;

  /** A load that is resumed adds to the file. */
  constructor(
    private readonly path: string,
    columns: readonly DataColumn[],
    isResumed: boolean,
  ) {
    const named = formatOfName(path);
    const format = named === "csv" || named === "tsv" ? named : "jsonl";
    this.#writer = textWriter(format, [...columns, ...NOTES], "json");
    this.#file = this.#attempt(() => openSync(path, isResumed ? "a" : "w"));
    const isNew = fstatSync(this.#file).size === 0;
    if (isNew && format !== "jsonl") this.#write(BYTE_ORDER_MARK + this.#writer.header);
  }

  /** It is on disk before the load goes on. */
  add({ values, text }: Row, fault: Diagnostic): void {
    this.#write(this.#writer.line([...values, fault.message, text ?? null]));
  }

  close(): void {
    closeSync(this.#file);
  }

  #write(text: string): void {
    this.#attempt(() => writeFileSync(this.#file, text));
  }

  #attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (cause) {
      throw new UdfcError(unwritable(this.path, reasonOf(cause)));
    }
  }
}
