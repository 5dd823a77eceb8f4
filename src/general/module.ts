// A module in the general form: every function over boxed values, and the heap that they reach.
import type { SourceMarks } from "../codegen/marks.js";
import { type PrintedModule, printHeader } from "../codegen/module.js";
import { braces, pascalCase, quote } from "../codegen/syntax.js";
import { type Diagnostic, inSourceOrder, required, UdfcError } from "../diagnostics/diagnostic.js";
import { type Blocker, blockerError, blockerWarnings } from "../ir/blockers.js";
import {
  call,
  constant,
  defineFunction,
  newVariable,
  NOTHING,
  read,
  returns,
  sequence,
} from "../ir/build.js";
import { knownConstant } from "../ir/built-ins.js";
import type { HeapObject, HeapValue } from "../ir/heap.js";
import type { AnalysisOptions } from "../ir/infer/analysis.js";
import { type Entry, rustTypeOf } from "../ir/infer/program.js";
import { isNativeInteger, type RustBody, TYPED_ARRAYS } from "../ir/native.js";
import type { FunctionDefinition } from "../ir/source.js";
import type { FailureTable } from "../ir/typed.js";
import { SHORTCUTS } from "./calls.js";
import { NO_VALUE } from "./contents.js";
import { PRINTERS, printFunction } from "./function.js";
import { writeImage } from "./image.js";
import { box, unbox } from "./natives.js";
import { printSpecialised } from "./specialised.js";
import { type CodeEntry, type Thrown, World } from "./world.js";
import { pending, valueText, Writer } from "./writer.js";

export interface GeneralModule extends PrintedModule {
  readonly failures: FailureTable;
  readonly bodies: readonly RustBody[];
  readonly warnings: readonly Diagnostic[];
  readonly thrown: readonly Thrown[];
}

// These three are in the order of the runtime's `realm.rs`.
const PROTOTYPES = [
  ...["Object", "Array", "Function", "String", "Number", "Boolean", "Symbol"].map(
    (name) => `${name}.prototype`,
  ),
  "BigInt.prototype",
  "%Generator%",
  ...["ArrayBuffer", ...Object.keys(TYPED_ARRAYS)].map((name) => `${name}.prototype`),
];
const HOOKS = [
  "complain",
  "toPrimitiveFor",
  "operateSlowly",
  "compareValues",
  "looseEquals",
  "withKey",
  "setExotic",
];
const TYPE_NAMES = [
  "undefined",
  "object",
  "boolean",
  "number",
  "string",
  "symbol",
  "bigint",
  "function",
];
/** The others are held once code can make such a value. */
const ALWAYS_HELD = 7;

const ROLES = {
  method: "Method",
  generator: "Generator",
  function: "Function",
  base: "Base",
  derived: "Derived",
};

function printExport(world: World, entry: Entry, index: number): string {
  const parameters = entry.parameters.map(
    (type, position) => `argument${position}: ${rustTypeOf(type)}`,
  );
  const result = rustTypeOf(entry.result);
  const writer = new Writer(world, entry.definition, PRINTERS);
  const values = entry.parameters.map((type, position) =>
    valueText(box(writer, `argument${position}`, type)),
  );
  const thrown = newVariable("thrown", true);
  const run = defineFunction(
    "run",
    values.map(() => "value"),
    (...given) => {
      const body = returns(call(constant(entry.definition), ...given));
      return {
        kind: "try",
        body,
        variable: thrown,
        handler: call(world.library.helper("uncaught"), read(thrown)),
      };
    },
  );
  const opaque = typeof entry.result === "object" || !result;
  const unboxed = opaque
    ? result && unbox(writer, pending("outcome"), entry.result)
    : `to_number(outcome).unwrap_or(0.0) as ${isNativeInteger(entry.result) ? "i64 as " : ""}${result}`;
  const body = [
    "initialise();",
    `let outcome = start(${world.functionName(run)}, &[${values.join(", ")}]).unwrap_or(UNDEFINED);`,
    `let result = ${unboxed ?? "()"};`,
    ...(entry.keepsHeap ? [] : ["finish_call();"]),
    "result",
  ];
  const signature = `export${index}(${parameters.join(", ")})${result ? ` -> ${result}` : ""}`;
  return `#[export_name = ${quote(entry.exportName)}]\nextern "C" fn ${signature} ${braces(body)}`;
}

function printCode(world: World, name: string, { definition, traits }: CodeEntry): string {
  const fields = [
    `run: ${world.functionName(definition)}`,
    `name: ${quote(traits.name.toWellFormed())}`,
    `length: ${Math.min(traits.length, 255)}`,
    `role: Role::${ROLES[traits.role]}`,
    `origin: Origin::${pascalCase(definition.origin)}`,
    `reads_new_target: ${definition.code().newTarget !== undefined}`,
  ];
  return `static ${name}: Code = Code { ${fields.join(", ")} };`;
}

/** A blocker is an error where a function of the user's cannot end without getting to it. */
function certainBlockers({ functions }: World, entries: readonly Entry[]): Diagnostic[] {
  const isEntry = ({ origin, name }: FunctionDefinition): boolean =>
    origin === "user" && entries.some(({ reachedFrom }) => reachedFrom?.name === name);
  const reached = new Set<FunctionDefinition | Blocker>([...functions.keys()].filter(isEntry));
  for (const each of reached) {
    if ("diagnostic" in each) return [blockerError(each)];
    for (const next of functions.get(each)?.certain ?? []) reached.add(next);
  }
  return [];
}

/** Prints all that is reached, and gives the name of the function that finishes set-up. */
function printAll(world: World): string {
  const stages = [world.builders, world.finishers].map((waiting) => ({
    waiting,
    parts: [] as FunctionDefinition[],
  }));
  // Many small functions keep rustc quick.
  const finishing = (): void => {
    for (const { waiting, parts } of stages) {
      while (waiting.length > 0) {
        const steps = waiting.splice(0, 32);
        parts.push(defineFunction("build", [], () => sequence(...steps, NOTHING)));
        world.functionName(required(parts.at(-1), "a part"));
      }
    }
    if (world.holds("bigints")) world.hold(world.builtIns.at("BigInt.prototype"));
  };
  const print = (definition: FunctionDefinition): ReturnType<typeof printFunction> =>
    printFunction(world, definition);
  world.settle(print, finishing);
  const calls = stages.flatMap(({ parts }) => parts.map((part) => call(constant(part))));
  const name = world.functionName(defineFunction("build", [], () => sequence(...calls)));
  world.settle(print, finishing);
  return name;
}

export function printGeneralModule(
  entries: readonly Entry[],
  preamble: readonly string[],
  { library: specialisedLibrary, logging = false }: AnalysisOptions,
  marks?: SourceMarks,
): GeneralModule {
  const library = required(entries[0]?.generalLibrary?.(), "a library for the general form");
  const world = new World(library, required(library.realm, "a realm"), logging, marks);
  const { builtIns } = world;
  const prototypes = PROTOTYPES.map((path) => builtIns.at(path));
  const hooks = HOOKS.map((name) =>
    builtIns.objectOf(required(knownConstant(library.helper(name)), name)),
  );
  for (const object of [...prototypes.slice(0, ALWAYS_HELD), ...hooks]) world.hold(object);
  const exports = entries.map((entry, index) => printExport(world, entry, index));
  const builder = printAll(world);

  const reachedFrom = entries[0]?.reachedFrom;
  const notes = reachedFrom && [
    { message: `reached from \`${reachedFrom.name}\``, span: reachedFrom.span },
  ];
  const errors = [
    ...world.errors.map((each) => ({ ...each, notes })),
    ...certainBlockers(world, entries),
  ];
  if (errors.length > 0) throw new UdfcError(inSourceOrder(errors));

  const ifHeld = (object: HeapObject): HeapValue => (world.held.has(object) ? object : NO_VALUE);
  const characters = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  const shortcuts = [...SHORTCUTS.values()].map(({ method }) => builtIns.at(method));
  const ofRuntime = [
    ...[...prototypes, ...hooks, ...shortcuts].map(ifHeld),
    ...TYPE_NAMES,
    ...characters,
  ];
  const { input, sizes } = writeImage(world, [...ofRuntime, ...world.constants.values()]);
  const count = world.constants.size;
  const specialised = printSpecialised(
    [...world.specialised],
    specialisedLibrary,
    world.faults.items,
  );
  const setUp = [
    ...specialised.setUp,
    `let codes = [${[...world.codes.keys()].map((name) => `&${name}`).join(", ")}];`,
    `let constants = unsafe { core::slice::from_raw_parts_mut((&raw mut IMAGE).cast(), ${count}) };`,
    `load::set_up(input, &codes, constants, ${builder});`,
  ];
  const sections = [
    `${printHeader(world.bodies)}\nuse udfc_general::prelude::*;\nuse udfc_general::{collect::{forget_heap, initialise}, coroutine, key::Key};`,
    preamble.join("\n"),
    ...exports,
    ...[...world.functions.values()].map(({ text }) => text),
    `export_set_up!(set_up);\n\nfn set_up(input: &[u8]) ${braces(setUp)}`,
    `slots!(Image: ${[...world.constants.keys()].join(" ")});`,
    `static mut IMAGE: Image = unsafe { core::mem::transmute([UNDEFINED; ${count}]) };`,
    [...world.codes].map(([name, code]) => printCode(world, name, code)).join("\n"),
    world.keys.declarations.join("\n"),
    ...specialised.items,
  ];
  return {
    source: `${sections.join("\n\n")}\n`,
    setUpInput: input,
    constants: sizes,
    failures: { faults: specialised.faults, sites: world.sites.items },
    bodies: world.bodies,
    thrown: [...world.thrown.values()],
    warnings: blockerWarnings([...world.blockers.values()]),
  };
}
