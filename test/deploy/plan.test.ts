import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compare } from "../../src/commands/deploy/compare.js";
import { type Plan, planDeploy, planDrop, type Step } from "../../src/commands/deploy/plan.js";
import type { ExistingObject, WantedObject } from "../../src/targets/contract/database.js";
import { failureOf } from "./support.js";

type Both = WantedObject & ExistingObject;

/** One object, which serves both as what the source wants and as what the server then has. */
function object(kind: Both["kind"], key: string, rest: Partial<ExistingObject> = {}): Both {
  const name = key.replace(/\(.*/, "");
  const owner = name.replace(/_.*/, "");
  const statement = { kind, name, owners: [owner], text: "", parts: [] };
  const defaults = { label: key, definition: "1", shape: kind, uses: [] };
  return {
    key,
    name,
    owner: kind === "type" ? undefined : owner,
    ...defaults,
    ...rest,
    kind,
    statement,
  };
}

const changed = (old: Both): Both => ({ ...old, definition: "2" });
const foreign = (old: Both): Both => ({ ...old, owner: undefined, definition: "theirs" });
const stepsOf = ({ steps }: Plan) => steps.map(({ action, object }) => `${action} ${object.key}`);

const state = object("type", "mean_state", { definition: "(sum double)" });
const step = object("function", "mean_step(int)", { uses: [state.key] });
const finish = object("function", "mean_finish()", { uses: [state.key] });
const mean = object("aggregate", "mean(int)", { uses: [step.key, finish.key, state.key] });
const add = object("function", "add(int)");
const all = [state, step, finish, mean, add];

describe("planning a deploy", () => {
  it("creates in the order of the statements, and then has nothing to do", () => {
    expect(stepsOf(planDeploy(all, []))).toEqual(all.map(({ key }) => `create ${key}`));
    const again = planDeploy(all, all);
    expect(again.steps).toEqual([]);
    expect(again.changes.map(({ action }) => action)).toEqual(all.map(() => "unchanged"));
  });

  it("drops an aggregate before replacing one of its parts", () => {
    expect(stepsOf(planDeploy([state, step, changed(finish), mean, add], all))).toEqual([
      "drop mean(int)",
      "replace mean_finish()",
      "create mean(int)",
    ]);
  });

  it("never replaces an aggregate in place, nor a function of another shape", () => {
    const wanted = [state, step, finish, changed(mean), { ...changed(add), shape: "other" }];
    expect(stepsOf(planDeploy(wanted, all))).toEqual([
      ...["drop mean(int)", "create mean(int)"],
      ...["drop add(int)", "create add(int)"],
    ]);
  });

  it("reports an overload that a changed signature leaves, and prunes it last", () => {
    const wanted = [object("function", "add(bigint)")];
    const plan = planDeploy(wanted, [add]);
    expect(plan.changes).toContainEqual({ action: "keep", kind: "function", name: "add(int)" });
    expect(plan.warnings).toMatchObject([{ code: "U0624" }]);
    const pruning = planDeploy(wanted, [add], { prune: true });
    expect(stepsOf(pruning)).toEqual(["create add(bigint)", "drop add(int)"]);
  });

  it("drops the parts that a UDF has outgrown, unless what is kept still uses them", () => {
    const oldStep = object("function", "mean_step(old)");
    const oldMean = { ...changed(mean), uses: [oldStep.key] };
    expect(stepsOf(planDeploy(all, [state, oldStep, finish, oldMean, add]))).toEqual([
      "create mean_step(int)",
      "drop mean(int)",
      "create mean(int)",
      "drop mean_step(old)",
    ]);
    const overload = object("aggregate", "mean(old)", { uses: [oldStep.key] });
    expect(stepsOf(planDeploy(all, [...all, oldStep, overload]))).toEqual([]);
    expect(stepsOf(planDeploy([add], [...all, oldStep]))).toEqual([]);
  });

  it("shows how a type differs, and alters it not even by force", async () => {
    const wanted = [{ ...state, definition: "(sum double, count int)" }];
    const failure = await failureOf(() => planDeploy(wanted, all, { force: true, prune: true }));
    expect(failure).toContain("server: (sum double)\n  = source: (sum double, count int)");
  });

  it("replaces or prunes what udfc did not make only by force", async () => {
    expect(await failureOf(() => planDeploy([add], [foreign(add)]))).toContain("U0621");
    expect(stepsOf(planDeploy([add], [foreign(add)], { force: true }))).toEqual([
      "replace add(int)",
    ]);

    const existing = [
      add,
      foreign(object("function", "add(text)")),
      foreign(object("function", "other()")),
    ];
    expect(stepsOf(planDeploy([add], existing, { prune: true }))).toEqual([]);
    expect(stepsOf(planDeploy([add], existing, { prune: true, force: true }))).toEqual([
      "drop add(text)",
    ]);
  });

  it("never touches a table of the same name", async () => {
    const table: ExistingObject = { ...foreign(add), kind: "table" };
    expect(await failureOf(() => planDeploy([add], [table], { force: true }))).toContain("U0622");
  });

  it("does not change a function under an aggregate that it could not make again", async () => {
    const theirs = foreign(object("aggregate", "theirs(int)", { uses: [add.key] }));
    const attempt = () => planDeploy([changed(add)], [add, theirs], { force: true, prune: true });
    expect(await failureOf(attempt)).toContain("the aggregate `theirs(int)` uses it");
    expect(await failureOf(() => planDeploy([state, changed(finish)], all))).toContain("--prune");
  });

  it("ends right when it is cut short anywhere and planned again", () => {
    function run(steps: readonly Step[], server: readonly ExistingObject[]): ExistingObject[] {
      return steps.reduce<ExistingObject[]>(
        (objects, { action, object }) => {
          const others = objects.filter(({ key }) => key !== object.key);
          expect(others.length < objects.length).toBe(action !== "create");
          const users = others.filter(
            ({ kind, uses }) => kind === "aggregate" && uses.includes(object.key),
          );
          expect(users).toEqual([]);
          return action === "drop" ? others : [...others, object as Both];
        },
        [...server],
      );
    }
    const routines = [step, finish, mean, add];
    const property = fc.property(
      fc.subarray(routines),
      fc.boolean(),
      fc.nat(8),
      (edited, withMean, cut) => {
        const kept = withMean ? all : [state, add];
        const wanted = kept.map((each) => (edited.includes(each) ? changed(each) : each));
        const halfway = run(planDeploy(wanted, all, { prune: true }).steps.slice(0, cut), all);
        const end = run(planDeploy(wanted, halfway, { prune: true }).steps, halfway);
        expect(new Set(end)).toEqual(new Set(wanted));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("planning a drop", () => {
  it("goes from aggregates to functions to types", () => {
    expect(stepsOf(planDrop(all, { functions: ["mean"], types: [state.name] }))).toEqual([
      ...["drop mean(int)", "drop mean_step(int)", "drop mean_finish()", "drop mean_state"],
    ]);
  });

  it("keeps a type that a table uses, and the types within it", () => {
    const outer = object("type", "outer", { uses: [state.key] });
    const table: ExistingObject = {
      ...foreign(object("type", "orders", { uses: [outer.key] })),
      kind: "table",
    };
    const plan = planDrop([state, outer, table], {
      functions: "all",
      types: [state.name, "outer"],
    });
    expect(plan.steps).toEqual([]);
    expect(plan.warnings.map(({ message }) => message)).toEqual([
      "the type `outer` stays, because the table `orders` uses it",
      "the type `mean_state` stays, because the type `outer` uses it",
    ]);
  });

  it("takes what udfc did not make only by name and by force", async () => {
    const existing = [foreign(add)];
    expect(planDrop(existing, { functions: "all", force: true }).steps).toEqual([]);
    expect(await failureOf(() => planDrop(existing, { functions: ["add"] }))).toContain("U0621");
    expect(stepsOf(planDrop(existing, { functions: ["add"], force: true }))).toEqual([
      "drop add(int)",
    ]);
  });
});

describe("comparing", () => {
  it("tells current, changed and missing apart", () => {
    expect(compare(all, all).current).toBe(true);
    const fresh = object("function", "fresh()");
    expect(compare([state, changed(step), finish, mean, add, fresh], all)).toEqual({
      current: false,
      functions: [
        { name: "add", state: "current", differences: [] },
        { name: "fresh", state: "missing", differences: [] },
        { name: "mean", state: "changed", differences: ["function mean_step(int) differs"] },
      ],
      leftovers: [],
    });
  });

  it("calls a new signature a change", () => {
    expect(compare([object("function", "add(bigint)")], [add])).toMatchObject({
      functions: [{ state: "changed" }],
      leftovers: ["add(int)"],
    });
  });
});
