// Reads `udfs.cql` as a server would, sharing no code with what wrote it.

export interface CreatedFunction {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly result: string;
  readonly calledOnNull: boolean;
  readonly body: string;
}

export interface Script {
  readonly functions: Map<string, CreatedFunction>;
  readonly types: Map<string, { name: string; type: string }[]>;
}

const TYPE = /^CREATE TYPE IF NOT EXISTS "(\w+)" \((.*)\);$/gm;
const FUNCTION =
  /^CREATE OR REPLACE FUNCTION "(\w+)" \((.*)\)\n(CALLED|RETURNS NULL) ON NULL INPUT\nRETURNS (.*)\nLANGUAGE x?wasm\nAS '([^']*(?:''[^']*)*)';$/gm;

/** Each part is a quoted name, a space and a type. A quoted name within a type has no space after it. */
function namedTypes(list: string) {
  const parts = list.split(/(?:^|, )"(\w+)" /).slice(1);
  return parts.flatMap((name, index) => (index % 2 ? [] : [{ name, type: parts[index + 1]! }]));
}

export function readScript(text: string): Script {
  const script: Script = { functions: new Map(), types: new Map() };
  for (const [, name, fields] of text.matchAll(TYPE)) script.types.set(name!, namedTypes(fields!));
  for (const [, name, parameters, mode, result, body] of text.matchAll(FUNCTION)) {
    script.functions.set(name!, {
      name: name!,
      parameters: namedTypes(parameters!).map(({ type }) => type),
      result: result!,
      calledOnNull: mode === "CALLED",
      body: body!.replaceAll("''", "'"),
    });
  }
  return script;
}
