import { failUnsupported, isKnown, refuse, typedArrayName } from "../intrinsics.js";
import type { Length } from "../native.js";
import { betweenOffsets, byteSize, startsWithBytes } from "../string/natives.js";

/** @rust encoding::utf8::decode */
declare function decode(bytes: Uint8Array, fatal: boolean): string | undefined;
/** @rust encoding::utf8::unfinished_size */
declare function unfinishedSize(bytes: Uint8Array): Length;

type Source = ArrayBuffer | ArrayBufferView | undefined;

/** What a call with `stream` leaves to the next. */
interface Progress {
  readonly unfinished: Uint8Array;
  /** Whether any text has come out, after which U+FEFF is no longer a byte order mark. */
  readonly started: boolean;
}

const BYTE_ORDER_MARK = "\ufeff";

function bytesOf(source: Source): Uint8Array {
  if (typedArrayName(source) === "Uint8Array") return source as Uint8Array;
  if (source === undefined) return new Uint8Array(0);
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (ArrayBuffer.isView(source))
    return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  throw new TypeError(
    'The "list" argument must be an instance of SharedArrayBuffer, ArrayBuffer or ArrayBufferView.',
  );
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export class TextDecoder {
  readonly #fatal: boolean;
  readonly #keepsMark: boolean;
  // Only a decoder that streams is ever written to, so any other can be a module's constant.
  #progress: Progress | undefined = undefined;

  constructor(given = "utf-8", options?: { fatal?: boolean; ignoreBOM?: boolean }) {
    const label = `${given}`;
    if (label !== "utf-8" && label !== "utf8" && label !== "UTF-8" && label !== "UTF8") {
      if (isKnown(label))
        refuse("a TextDecoder for this label", 'only "utf-8" is built in; decode others in a loop');
      failUnsupported('a TextDecoder whose label is not "utf-8"');
    }
    this.#fatal = !!options?.fatal;
    this.#keepsMark = !!options?.ignoreBOM;
  }

  get encoding(): string {
    return "utf-8";
  }

  get fatal(): boolean {
    return this.#fatal;
  }

  get ignoreBOM(): boolean {
    return this.#keepsMark;
  }

  decode(source?: Source, options?: { stream?: boolean }): string {
    const progress = this.#progress;
    const bytes = progress ? joined(progress.unfinished, bytesOf(source)) : bytesOf(source);
    const started = progress ? progress.started : false;
    if (progress) this.#progress = undefined;
    if (!options?.stream) return this.#textOf(bytes, started);
    const end = bytes.length - unfinishedSize(bytes);
    const text = this.#textOf(bytes.subarray(0, end), started);
    this.#progress = { unfinished: bytes.slice(end), started: started || end > 0 };
    return text;
  }

  #textOf(bytes: Uint8Array, started: boolean): string {
    const text = decode(bytes, this.#fatal);
    if (text === undefined)
      throw new TypeError("The encoded data was not valid for encoding utf-8");
    if (started || this.#keepsMark || !startsWithBytes(text, BYTE_ORDER_MARK)) return text;
    return betweenOffsets(text, byteSize(BYTE_ORDER_MARK), byteSize(text));
  }

  toString(): string {
    return "[object TextDecoder]";
  }
}
