// The parts of an .xlsx file, read as streams. The libraries that read whole workbooks hold a sheet
// in memory, and some read a cell with an error as an empty one.
import { posix } from "node:path";
import { SaxesParser } from "saxes";
import { type Entry, openPromise, type ZipFile } from "yauzl";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefixes. */
export interface XmlHandlers {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stood just before the closing tag. */
  close?(name: string, text: string): void;
}

export interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

export type NumberKind = "number" | "date" | "time";

/** Shared text is held in memory. */
const MAXIMUM_TEXT_BYTES = 2 ** 30;
const BUILT_IN_DATES = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
const BUILT_IN_TIMES = /^(1[89]|2[01]|4[5-7])$/;

function kindOfFormat(id: string, code: string | undefined): NumberKind {
  if (code === undefined) {
    return BUILT_IN_DATES.test(id) ? "date" : BUILT_IN_TIMES.test(id) ? "time" : "number";
  }
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  if (/[yd]/i.test(letters)) return "date";
  if (/[hs]/i.test(letters)) return "time";
  return /m/i.test(letters) ? "date" : "number";
}

/** XML cannot hold control characters, so a workbook writes them as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** Gathers the runs of one string, without the hints on how to say it. */
export class RichText {
  #text = "";
  #isHint = false;

  open(name: string): void {
    if (name === "rPh") this.#isHint = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.#isHint = false;
    if (name === "t" && !this.#isHint) this.#text += text;
  }

  take(): string {
    const text = unescapeText(this.#text);
    this.#text = "";
    return text;
  }
}

export class Workbook {
  readonly sheets: Sheet[] = [];
  readonly strings: string[] = [];
  /** By the index of a cell's style. */
  readonly numberKinds: NumberKind[] = [];
  countsFrom1904 = false;

  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  /** Nothing, for an archive of another kind. */
  static async open(path: string): Promise<Workbook | undefined> {
    const zip = await openPromise(path, { autoClose: false });
    try {
      const entries = new Map<string, Entry>();
      for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
      if (entries.has("xl/workbook.xml")) return await new Workbook(zip, entries).#readParts();
    } catch (cause) {
      zip.close();
      throw cause;
    }
    zip.close();
    return undefined;
  }

  close(): void {
    this.zip.close();
  }

  /** Yields the share of the part that has been read, after each piece of it. */
  async *stream(path: string, handlers: XmlHandlers): AsyncGenerator<number> {
    const entry = this.entries.get(path);
    if (!entry) throw new Error(`it lacks ${path}`);
    const parser = new SaxesParser();
    const local = (name: string): string => name.slice(name.indexOf(":") + 1);
    let text = "";
    parser.on("text", (piece) => (text += piece));
    parser.on("cdata", (piece) => (text += piece));
    parser.on("opentag", ({ name, attributes }) => {
      text = "";
      handlers.open?.(local(name), attributes);
    });
    parser.on("closetag", ({ name }) => handlers.close?.(local(name), text));
    const decoder = new TextDecoder("utf-8", { fatal: true });
    let bytes = 0;
    for await (const chunk of (await this.zip.openReadStreamPromise(
      entry,
    )) as AsyncIterable<Buffer>) {
      parser.write(decoder.decode(chunk, { stream: true }));
      bytes += chunk.length;
      yield bytes / entry.uncompressedSize;
    }
    parser.close();
  }

  async #read(path: string | undefined, handlers: XmlHandlers): Promise<void> {
    if (path === undefined) return;
    if ((this.entries.get(path)?.uncompressedSize ?? 0) > MAXIMUM_TEXT_BYTES) {
      throw new Error(`its ${path} is larger than 1 GiB`);
    }
    const pieces = this.stream(path, handlers);
    while (!(await pieces.next()).done);
  }

  async #readParts(): Promise<this> {
    const paths = new Map<string | undefined, string>();
    await this.#read("xl/_rels/workbook.xml.rels", {
      open(name, { Id, Type = "", Target = "" }) {
        if (name !== "Relationship") return;
        const path = posix.resolve("/xl", Target).slice(1);
        paths.set(Id, path).set(posix.basename(Type), path);
      },
    });
    await this.#read("xl/workbook.xml", {
      open: (name, attributes) => {
        if (name === "workbookPr")
          this.countsFrom1904 = /^(1|true)$/.test(attributes.date1904 ?? "");
        const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
        const path = name === "sheet" ? paths.get(id) : undefined;
        const isHidden = /hidden/i.test(attributes.state ?? "");
        if (path) this.sheets.push({ name: attributes.name ?? "", path, isHidden });
      },
    });
    await this.#readStrings(paths.get("sharedStrings"));
    await this.#readStyles(paths.get("styles"));
    return this;
  }

  #readStrings(path: string | undefined): Promise<void> {
    const rich = new RichText();
    return this.#read(path, {
      open: (name) => rich.open(name),
      close: (name, text) =>
        name === "si" ? this.strings.push(rich.take()) : rich.close(name, text),
    });
  }

  #readStyles(path: string | undefined): Promise<void> {
    const codes = new Map<string, string | undefined>();
    let isInCells = false;
    return this.#read(path, {
      open: (name, { numFmtId = "0", formatCode }) => {
        if (name === "numFmt" && this.numberKinds.length === 0) codes.set(numFmtId, formatCode);
        if (name === "cellXfs") isInCells = true;
        if (name !== "xf" || !isInCells) return;
        this.numberKinds.push(kindOfFormat(numFmtId, codes.get(numFmtId)));
      },
      close: (name) => (isInCells &&= name !== "cellXfs"),
    });
  }
}
