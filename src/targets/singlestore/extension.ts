// The package that `CREATE EXTENSION` takes: a flat tar of one script and the modules that it names.
import { buffer } from "node:stream/consumers";
import { badExtensionName, remoteInExtension } from "../../diagnostics/catalogue/singlestore.js";
import { at, UdfcError } from "../../diagnostics/diagnostic.js";
import type { CompiledFunction } from "../contract/target.js";
import { emitFunction } from "./emit.js";
import { exportNameOf } from "./exports.js";
import { isRemote } from "./external/index.js";
import { claimName } from "./names.js";
import { quoteName, quoteText } from "./quoting.js";
import { printScript } from "./statements.js";
import type { SingleStoreOptions } from "./options.js";

/** A tar header holds 100 bytes of a name. */
const LONGEST_STEM = 80;

export function checkExtensionName(name: string): void {
  if (!/^[A-Za-z]\w{0,63}$/.test(name)) throw new UdfcError(badExtensionName(name));
}

/** With no time or owner, so that the same input gives the same bytes. */
async function archive(members: ReadonlyMap<string, string | Uint8Array>): Promise<Uint8Array> {
  const pack = (await import("tar-stream")).pack();
  const bytes = buffer(pack);
  for (const [name, content] of members)
    pack.entry({ name, mode: 0o644, mtime: new Date(0) }, Buffer.from(content));
  pack.finalize();
  return new Uint8Array(await bytes);
}

/** Gives `NAME.tar`, and `NAME.install.sql`, which creates the extension from a copy of it. */
export async function buildExtension(
  name: string,
  functions: readonly CompiledFunction[],
  options: SingleStoreOptions,
): Promise<Map<string, string | Uint8Array>> {
  checkExtensionName(name);
  const remote = functions.map(({ signature }) => signature).filter(isRemote);
  if (remote.length > 0)
    throw new UdfcError(remote.map((each) => at(each.span, remoteInExtension(each.name))));
  const members = new Map<string, string | Uint8Array>();
  const texts: string[] = [];
  const stems = new Set<string>();
  for (const compiled of functions) {
    const stem = claimName(exportNameOf(compiled.signature).slice(0, LONGEST_STEM), stems);
    const member = (ending: string): string => `LOCAL INFILE ${quoteText(stem + ending)}`;
    // The script of an extension takes neither qualified names nor OR REPLACE.
    const style = {
      schema: undefined,
      create: "CREATE",
      module: member(".wasm"),
      wit: member(".wit"),
    };
    const { statements, wasm, wit } = await emitFunction(compiled, options, style);
    texts.push(...statements.map(({ text }) => text));
    members.set(`${stem}.wasm`, wasm).set(`${stem}.wit`, wit);
  }
  const tar = await archive(new Map([[`${name}.sql`, printScript(texts)], ...members]));
  const create = `CREATE EXTENSION ${quoteName(name)} FROM BASE64 '${Buffer.from(tar).toString("base64")}'`;
  return new Map<string, string | Uint8Array>([
    [`${name}.tar`, tar],
    [`${name}.install.sql`, printScript([create], options.schema)],
  ]);
}
