// Running files of the prelude in Node, for work that is done once when compiling.
import { posix } from "node:path";
import { compileFunction } from "node:vm";
import { ts } from "ts-morph";
import { array, constant, literal, returns } from "../../ir/build.js";
import type { Expression, FunctionCode } from "../../ir/source.js";

export type Exports = Readonly<Record<string, unknown>>;

const COMPILER_OPTIONS = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };

/** The prelude never changes, and its files keep what they have computed. */
const loaded = new Map<string, Exports>();

/** The exports of a file that needs no intrinsics and no natives. */
export function runInNode(path: string, read: (path: string) => string): Exports {
  const known = loaded.get(path);
  if (known) return known;
  const exports = {};
  const load = (specifier: string): Exports =>
    runInNode(posix.join(posix.dirname(path), specifier.replace(/\.js$/, ".ts")), read);
  const code = ts.transpile(read(path), COMPILER_OPTIONS);
  compileFunction(code, ["exports", "require"], { filename: path })(exports, load);
  loaded.set(path, exports);
  return exports;
}

/** A `@precomputed` function: it gives the numbers that its namesake gave in Node. */
export function precomputedFunction(name: string, exports: () => Exports): Expression {
  let code: FunctionCode | undefined;
  const compute = (): FunctionCode => {
    const numbers = (exports()[name] as () => number[])();
    return { parameters: [], captures: [], body: returns(array(...numbers.map(literal))) };
  };
  return constant({ kind: "function", name, origin: "prelude", code: () => (code ??= compute()) });
}
