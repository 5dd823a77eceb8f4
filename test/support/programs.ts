// Compiles many small programs into one module, and runs each of them there and in Node.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ts } from "ts-morph";
import { DISK, PRELUDE_DIRECTORY, withForwardSlashes } from "../../src/compiler/files.js";
import { generateRust } from "../../src/compiler/generate.js";
import { crateOf } from "../../src/compiler/modules.js";
import { needsGeneralForm } from "../../src/diagnostics/catalogue/language.js";
import { type Diagnostic, UdfcError } from "../../src/diagnostics/diagnostic.js";
import { Frontend } from "../../src/frontend/frontend.js";
import { call, defineFunction, native } from "../../src/ir/build.js";
import type { Entry } from "../../src/ir/infer/program.js";
import type { Form } from "../../src/ir/source.js";
import { runSetUp } from "../../src/sandbox/run.js";
import { takeFailure } from "../../src/targets/local/failure.js";
import { compileCrate, type Crate } from "../../src/toolchain/compile.js";
import { Codec } from "./arguments.js";
import { show } from "./show.js";

export interface Program {
  /** A module whose last statement is the function to call. */
  readonly source: string;
  readonly rows: readonly (readonly unknown[])[];
}

export const TEST_FORM: Form =
  process.env["UDFC_TEST_FORM"] === "general" ? "general" : "specialised";

const DIRECTORY = withForwardSlashes(import.meta.dirname);
const HARNESS = `mod harness {\n${readFileSync(join(DIRECTORY, "harness.rs"), "utf8")}}`;

function splitSource(source: string) {
  const file = ts.createSourceFile("test.ts", source, ts.ScriptTarget.Latest, true);
  const last = file.statements.at(-1)!;
  const subject = ts.isExpressionStatement(last) ? last.expression : last;
  const parameters = ts.isFunctionLike(subject) ? subject.parameters : [];
  const module = `${source.slice(0, last.pos)}\nexport const subject = ${subject.getText()};`;
  return {
    module,
    integers: parameters.map((parameter) => /\bInt\b/.test(parameter.type?.getText() ?? "")),
  };
}

function codecsOf({ source, rows }: Program): Codec[] {
  const { integers } = splitSource(source);
  const count = Math.max(0, ...rows.map((row) => row.length));
  return Array.from(
    { length: count },
    (_, index) =>
      new Codec(
        rows.map((row) => row[index]),
        integers[index] ?? false,
      ),
  );
}

export function runInNode(program: Program): string[] {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  const { outputText } = ts.transpileModule(splitSource(program.source).module, {
    compilerOptions,
  });
  const exports = {} as { subject: (...values: unknown[]) => unknown };
  new Function("exports", "require", outputText)(exports, createRequire(import.meta.url));
  return program.rows.map((row) => {
    try {
      return show(exports.subject(...row.map((value) => structuredClone(value))));
    } catch (thrown) {
      return thrown instanceof Error
        ? `throws ${thrown.name}: ${thrown.message}`
        : `throws Uncaught: ${thrown}`;
    }
  });
}

function entriesOf(programs: ReadonlyMap<number, Program>) {
  const sources = new Map<string, string>();
  for (const [index, program] of programs) {
    const values = codecsOf(program).map((codec) => codec.decoder());
    const driver = `import { readText, show } from "./show.js"; import { subject } from "./test${index}.js";
      export function drive(next) { return show(subject(${values.join(", ")})); }`;
    sources.set(`${DIRECTORY}/test${index}.ts`, splitSource(program.source).module);
    sources.set(`${DIRECTORY}/driver${index}.ts`, driver);
  }
  const files = {
    ...DISK,
    readFile: (path: string) => sources.get(path) ?? DISK.readFile(path),
    fileExists: (path: string) => sources.has(path) || DISK.fileExists(path),
    realpath: (path: string) => (sources.has(path) ? path : DISK.realpath(path)),
  };
  const frontend = new Frontend({
    files,
    runSetUp,
    preludeDirectory: PRELUDE_DIRECTORY,
    compilerOptions: {},
  });
  const driverOf = (index: number) => `${DIRECTORY}/driver${index}.ts`;
  const { exported, generalLibrary } = frontend.setUp([...programs.keys()].map(driverOf));
  const entries = [...programs.keys()].map((index): Entry => {
    const drive = exported(driverOf(index), "drive");
    const finish = native("harness::finish", ["string"], { opaque: "i64" });
    const definition = defineFunction("test", [], () =>
      call(finish, call(drive, native("harness::next", [], "number"))),
    );
    return {
      exportName: `test${index}`,
      parameters: [],
      result: { opaque: "i64" },
      definition,
      generalLibrary,
      reachedFrom: { name: `test${index}` },
    };
  });
  return { entries, library: frontend.library };
}

export function generate(programs: ReadonlyMap<number, Program>, generalReason?: Diagnostic) {
  const { entries, library } = entriesOf(programs);
  return generateRust(entries, [HARNESS], { library, generalReason, budget: Infinity });
}

/** Sets aside the programs that are refused, so that they do not fail the others. */
function generateAccepted(
  programs: Map<number, Program>,
  refusals: Map<number, Diagnostic[]>,
  form: Form,
) {
  for (;;) {
    try {
      const reason = form === "general" ? needsGeneralForm("a test") : undefined;
      if (programs.size === 0) return undefined;
      const rust = generate(programs, reason);
      if (!reason && rust.generalReason) throw new UdfcError(rust.generalReason);
      return rust;
    } catch (cause) {
      if (!(cause instanceof UdfcError)) throw cause;
      for (const diagnostic of cause.diagnostics) {
        const culprit = /test(\d+)/.exec(
          `${diagnostic.span?.source.path} ${diagnostic.notes?.[0]?.message}`,
        );
        if (!culprit) throw cause;
        const index = Number(culprit[1]);
        programs.delete(index);
        refusals.set(index, [...(refusals.get(index) ?? []), diagnostic]);
      }
    }
  }
}

function decodeWtf8(bytes: Buffer): string {
  const surrogate = /(\xed[\xa0-\xbf][\x80-\xbf])/;
  const unit = (part: string) =>
    String.fromCharCode(0xd000 | ((part.charCodeAt(1) & 0x3f) << 6) | (part.charCodeAt(2) & 0x3f));
  const parts = bytes.toString("latin1").split(surrogate);
  return parts
    .map((part, index) => (index % 2 ? unit(part) : Buffer.from(part, "latin1").toString()))
    .join("");
}

/** Gives a function that runs every row of one program, or throws its diagnostics. */
export async function compilePrograms(
  all: readonly Program[],
  quick: Crate["quick"] = true,
  form: Form = "specialised",
): Promise<(index: number) => string[]> {
  const refusals = new Map<number, Diagnostic[]>();
  const rust = generateAccepted(new Map(all.entries()), refusals, form);
  const crate = rust && crateOf(rust, { dependencies: ["udfc_runtime"] });
  const module = crate && new WebAssembly.Module(await compileCrate({ ...crate, quick }));
  return (index) => {
    if (!rust || !module || refusals.has(index)) throw new UdfcError(refusals.get(index)!);
    const codecs = codecsOf(all[index]!);
    let { exports } = new WebAssembly.Instance(module);
    const call = (name: string, ...values: number[]) =>
      (exports[name] as (...values: number[]) => number)(...values);
    const memory = () => (exports["memory"] as WebAssembly.Memory).buffer;
    return all[index]!.rows.map((row) => {
      const stream: number[] = [];
      codecs.forEach((codec, position) => codec.encode(row[position], stream));
      try {
        const address = call("reserve", stream.length);
        new Float64Array(memory(), address).set(stream);
        const packed = BigInt(call(`test${index}`));
        return decodeWtf8(
          Buffer.from(memory(), Number(packed & 0xffffffffn), Number(packed >> 32n)),
        );
      } catch (trap) {
        const { name, message } = takeFailure(exports, rust.failures, trap);
        // As on the servers, an instance that trapped is not used again.
        ({ exports } = new WebAssembly.Instance(module));
        return `throws ${name}: ${message}`;
      }
    });
  };
}
