// The items of a JSON file, one at a time, with exact numbers.
import { jsoncParser, type JsoncToken as Token } from "stream-json/core/jsonc/parser.js";
import { malformedFile, type Place, rowTooLarge } from "../../diagnostics/catalogue/data.js";
import { UdfcError } from "../../diagnostics/diagnostic.js";
import { ExactNumber } from "../../typemap/json.js";
import { MAXIMUM_DEPTH, MAXIMUM_ROW_LENGTH } from "../options.js";
import { quoted } from "../values/refuse.js";

export interface Item {
  readonly line: number;
  readonly json: unknown;
}

type Container = unknown[] | Record<string, unknown>;

/** What the tokenizer takes to mean the end of its input, and gives when it has no tokens. */
const NOTHING = Symbol.for("object-stream.none");

/** Comments and a comma after the last item change no value, so they are let pass. */
const TOKENS = {
  jsonStreaming: true,
  streamValues: false,
  streamWhitespace: false,
  streamComments: false,
  packComments: false,
};

/** Items are the top-level values or, with `inArray`, the elements of a top-level array. */
export class ItemReader {
  readonly #tokenize = jsoncParser(TOKENS) as (
    text: string | symbol,
  ) => { readonly values: readonly Token[] } | symbol;
  /** The arrays and objects of the current item that are not yet closed. */
  readonly #open: Container[] = [];
  #isInsideArray = false;
  #key = "";
  #line = 1;
  #itemLine = 1;
  #itemLength = 0;

  constructor(
    private readonly file: string,
    private readonly inArray: boolean,
  ) {}

  /** The tokenizer knows no positions, so it is given a line at a time. */
  *read(piece: string): Generator<Item> {
    for (const text of piece.match(/[^\n]+\n?|\n/g) ?? []) {
      this.#itemLength += text.length;
      if (this.#itemLength > MAXIMUM_ROW_LENGTH) {
        throw new UdfcError(rowTooLarge(this.#place(), MAXIMUM_ROW_LENGTH));
      }
      yield* this.#feed(text);
      if (text.endsWith("\n")) this.#line++;
    }
  }

  end(): Generator<Item> {
    return this.#feed(NOTHING);
  }

  *#feed(text: string | symbol): Generator<Item> {
    for (const token of this.#tokensOf(text)) {
      const json = this.#accept(token);
      if (json === undefined) continue;
      this.#itemLength = 0;
      yield { line: this.#itemLine, json };
    }
  }

  #tokensOf(text: string | symbol): readonly Token[] {
    try {
      const tokens = this.#tokenize(text);
      return typeof tokens === "symbol" ? [] : tokens.values;
    } catch (thrown) {
      const reason = (thrown as Error).message.replace(/^Parser (cannot parse input:|has) /, "");
      if (text === NOTHING) this.#fail(`the JSON ends too soon: ${reason}`);
      const start = this.#open.length > 0 ? this.#itemLine : this.#line;
      const within = start < this.#line ? `, in the row that starts on line ${start}` : "";
      const near = quoted(String(text).trim());
      return this.#fail(`this is not valid JSON: ${reason}${within}, in ${near}`);
    }
  }

  /** Gives an item, if the token ends one. */
  #accept(token: Token): unknown {
    const atTop = this.#open.length === 0;
    if (atTop) this.#itemLine = this.#line;
    switch (token.name) {
      case "startArray":
        if (!atTop || !this.inArray || this.#isInsideArray) return this.#start([]);
        this.#isInsideArray = true;
        return undefined;
      case "startObject":
        return this.#start(Object.create(null) as Container);
      case "endArray":
      case "endObject": {
        if (atTop) this.#isInsideArray = false;
        const closed = this.#open.pop();
        return this.#open.length === 0 ? closed : undefined;
      }
      case "keyValue":
        this.#key = token.value;
        return undefined;
      case "numberValue":
        return this.#add(numberOf(token.value));
      default:
        return "value" in token ? this.#add(token.value) : undefined;
    }
  }

  #start(container: Container): undefined {
    this.#add(container);
    if (this.#open.push(container) > MAXIMUM_DEPTH) {
      this.#fail(`the row is nested more than ${MAXIMUM_DEPTH} deep`);
    }
    return undefined;
  }

  #add(json: unknown): unknown {
    const parent = this.#open.at(-1);
    if (!parent) return json;
    if (Array.isArray(parent)) parent.push(json);
    else if (this.#key in parent) this.#fail(`the key ${JSON.stringify(this.#key)} is repeated`);
    else parent[this.#key] = json;
    return undefined;
  }

  #place(): Place {
    return { file: this.file, line: this.#line };
  }

  #fail(reason: string): never {
    throw new UdfcError(malformedFile(this.#place(), reason));
  }
}

function numberOf(text: string): number | ExactNumber {
  const value = Number(text);
  const isExact = String(value) === text && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return isExact ? value : new ExactNumber(text);
}
