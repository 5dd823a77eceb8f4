// Language tests. All those of one file share one Rust build.
import { expect, test, type TestContext } from "vitest";
import { UdfcError } from "../../src/diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../src/diagnostics/render.js";
import type { Form } from "../../src/ir/source.js";
import { compilePrograms, generate, type Program, runInNode, TEST_FORM } from "./programs.js";

type Rows = readonly (readonly unknown[])[];

const programs = new Map<string, Program & { form: Form }>();
const compiled = new Map<Form, Promise<(index: number) => string[]>>();

let form = TEST_FORM;

/** The tests that `declare` makes are compiled in the general form. Any other must not need it. */
export function inGeneralForm(declare: () => void): void {
  const before = form;
  form = "general";
  declare();
  form = before;
}

function selectedNames(task: TestContext["task"]["file"]["tasks"][number]): string[] {
  if (task.type === "suite") return task.tasks.flatMap(selectedNames);
  return task.mode !== "skip" && programs.has(task.name) ? [task.name] : [];
}

async function outcomes({ task }: TestContext): Promise<string[]> {
  const own = programs.get(task.name)!.form;
  const names = task.file.tasks
    .flatMap(selectedNames)
    .filter((name) => programs.get(name)!.form === own);
  if (!compiled.has(own))
    compiled.set(
      own,
      compilePrograms(
        names.map((name) => programs.get(name)!),
        true,
        own,
      ),
    );
  const run = await compiled.get(own)!;
  try {
    return run(names.indexOf(task.name));
  } catch (cause) {
    throw cause instanceof UdfcError
      ? new Error(cause.diagnostics.map(renderDiagnostic).join("\n"))
      : cause;
  }
}

function register(name: string, program: Program, check: (actual: string[]) => void): void {
  if (programs.has(name)) throw new Error(`two tests are named ${name}`);
  programs.set(name, { ...program, form });
  test(name, async (context) => check(await outcomes(context)));
}

/**
 * The last statement of `source` is a function, which is called with each row. A parameter whose
 * type mentions `Int` gets its numbers as integers. Errors must match by name and, unless
 * `messages` is false, by message.
 */
export function matchesNode(
  name: string,
  source: string,
  rows: Rows = [[]],
  { messages = true } = {},
): void {
  const program = { source, rows };
  const describe = (outcome: string, index: number) =>
    `row ${index}: ${messages ? outcome : outcome.replace(/^(throws \w+).*/s, "$1")}`;
  register(name, program, (actual) => {
    const expected = runInNode(program).map(describe);
    const wrong = actual
      .map(describe)
      .flatMap((outcome, index) => (outcome === expected[index] ? [] : [index]))
      .slice(0, 5);
    const detail = (outcomes: string[]) =>
      wrong.map((index) => ({ arguments: rows[index], outcome: outcomes[index] }));
    expect(detail(actual.map(describe))).toEqual(detail(expected));
  });
}

/** For the listed departures from Node: each row's outcome, as `show` prints it, must match. */
export function gives(
  name: string,
  source: string,
  rows: Rows,
  expected: readonly (string | RegExp)[],
): void {
  const matchers = expected.map((each) =>
    typeof each === "string" ? each : expect.stringMatching(each),
  );
  register(name, { source, rows }, (actual) => expect(actual).toEqual(matchers));
}

export function isRefused(name: string, source: string, code: string, rows: Rows = [[]]): void {
  test(name, () => {
    const refusal = expect.objectContaining({ diagnostics: [expect.objectContaining({ code })] });
    expect(() => generate(new Map([[0, { source, rows }]]))).toThrow(refusal);
  });
}
