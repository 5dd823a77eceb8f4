import { readFileSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { unreadableFile } from "../diagnostics/catalogue/signatures.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { displayPath, reasonOf } from "../diagnostics/render.js";
import type { Files } from "../frontend/files.js";
import { packageRoot } from "../package-root.js";
import { digestOf, kindOf, observe } from "../toolchain/observations.js";

export const SOURCE_FILE = /(?<!\.d)\.([cm]?tsx?|m?js)$/;
const LARGEST_FILE_MEGABYTES = 32;

export function withForwardSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

export const PRELUDE_DIRECTORY = withForwardSlashes(join(packageRoot, "prelude"));
export const PUBLIC_TYPES_PATH = withForwardSlashes(join(packageRoot, "types", "index.d.ts"));

/** Code starts with ASCII, so a zero in the first two bytes tells UTF-16 even without a mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

function decode(bytes: Uint8Array, path: string): string {
  const encoding = encodingOf(bytes);
  const refuse = (reason: string): never => {
    throw new UdfcError(unreadableFile(displayPath(path), reason, "save it as UTF-8"));
  };
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // A guess at a code page would quietly change the strings in the file.
    const [valid = ""] = new TextDecoder(encoding).decode(bytes).split("\ufffd");
    return refuse(`line ${valid.split("\n").length} is not valid ${encoding.toUpperCase()}`);
  }
  return text.slice(0, 4).includes("\0") ? refuse("it is not UTF-8 or UTF-16 text") : text;
}

/** A source or configuration file, in UTF-8 or UTF-16, without its BOM and with `\n` for line ends. */
export function readText(path: string): string {
  let bytes: Uint8Array;
  try {
    if (statSync(path).size > LARGEST_FILE_MEGABYTES * 2 ** 20) {
      throw new Error(`it is larger than ${LARGEST_FILE_MEGABYTES} MiB`);
    }
    bytes = readFileSync(path);
    observe("contents", path, digestOf(bytes));
  } catch (cause) {
    throw new UdfcError(unreadableFile(displayPath(path), reasonOf(cause)));
  }
  // JavaScript reads every line end as `\n`, also inside a template string.
  return decode(bytes, path).replace(/\r\n?/g, "\n");
}

/** All that a build learns of the disk goes through here, which is how a remembered one is checked. */
export const DISK: Files = {
  readFile: (path) => (DISK.fileExists(path) ? readText(path) : undefined),
  fileExists: (path) => observe("kind", path, kindOf(path)) === "file",
  directoryExists: (path) => observe("kind", path, kindOf(path)) === "folder",
  realpath: (path) => withForwardSlashes(observe("realPath", path, realpathSync(path))),
};
