// Statements, WIT, warnings and extensions. None of it depends on a module's code.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { assemble } from "../../src/targets/wasm/listing.js";
import { describeColumns } from "../../src/targets/singlestore/deploy/tables/columns.js";
import { fit } from "../../src/targets/singlestore/deploy/tables/fit.js";
import { buildExtension } from "../../src/targets/singlestore/extension.js";
import { Database } from "../../src/targets/singlestore/host/database.js";
import { type DatabaseObject, objectsOf } from "../../src/targets/singlestore/objects.js";
import { type SqlValue, variable } from "../../src/targets/singlestore/psql/syntax.js";
import { simple } from "../../src/targets/singlestore/sql-types.js";
import { singlestore } from "../../src/targets/singlestore/index.js";
import { run } from "../../src/toolchain/process.js";
import { readLegacyWit } from "./peers.js";
import { load } from "./support.js";
import type { SingleStoreOptions } from "../../src/targets/singlestore/options.js";

const STEPS = "init: () => { throw 0; }, step: (s) => s";

const { signatures } = load(`
/** @udf */ export function dayAfter(day: Date, result?: Int): Date | null { return day; }
/** @udf */ export function prices(all: (Decimal<5, 2> | null)[]): Vector<2, "F32"> { throw 0; }
/** @udf */ export function answer(): Int { return 42; }
/** @udf */ export function words(text: string): Table<{ word: string; at: Int }> { return []; }
/** @udf */ export function dates(source: Int): Table<{ day: LocalDate | null; all: Int[] }> { return []; }
/** @udf */ export function wide(a: [string, string, string], b: typeof a, c: typeof a): Int { return 0; }
/** @aggregate */ export const sum: Aggregate<{ sum: number }, [value: number], number> = { ${STEPS}, merge: (a) => a, finish: () => 0 };
/** @aggregate */ export const topN: Aggregate<number[], [value: number | null], number | null> = { ${STEPS}, merge: (a) => a, finish: () => 0 };
/** @aggregate */ export const unmerged: Aggregate<number, [value: number]> = { ${STEPS} };
/** @udf */ export function firstOf(all: Int[] | null): Int[] | null { return all; }
/** @udf */ export function spans(all: Int[] | null, by: { step: Int }): Table<Date> { return []; }
/** @aggregate */ export const bounds: Aggregate<[Int, Int], [pair: [Int, Int] | null]> = { ${STEPS}, merge: (a) => a };
/** @aggregate */ export const gather: Aggregate<Int[], [more: Int[]]> = { ${STEPS}, merge: (a) => a };
/** @udf */ export function power(base: Int): Int { return base; }
/** @udf */ export function toDate(base: Int): Int { return base; }
/** @udf Trim */ export function trimmed(): Table<Int> { return []; }
/** @udf words__wasm */ export function unrelated(): Int { return 0; }
/** @udf day_after__wasm */ export function clashing(): Int { return 0; }
/** @udf @remote */ export async function remote(text: string): Promise<string> { return text; }`);

const named = (...names: string[]) => signatures.filter(({ name }) => names.includes(name));

async function compiled(names: string[], pages = 2) {
  const wasm = await assemble({ head: [], functions: [], tail: [`(memory ${pages})`] });
  const failures = { faults: [], sites: [] };
  return named(...names).map((signature) => ({
    signature,
    modules: [{ name: signature.databaseName, wasm, failures }],
  }));
}

async function emit(name: string, options: SingleStoreOptions = {}, pages?: number) {
  const emitted = await singlestore.emit(await compiled([name], pages), options);
  const sql = emitted.statements
    .map(({ text }) =>
      text
        .replace(/BASE64 '.*'/g, "BASE64 '...'")
        .replaceAll(/ CHARACTER SET \w+ COLLATE \w+/g, ""),
    )
    .join("\n\n");
  return { ...emitted, sql, codes: emitted.warnings.map(({ code }) => code) };
}

describe("statements", () => {
  test("a wrapper applies the NULL rule and casts", async () => {
    expect((await emit("dayAfter", { schema: "my`db" })).sql).toMatchInlineSnapshot(`
      "CREATE OR REPLACE FUNCTION \`my\`\`db\`.\`day_after__wasm\`(\`day\` LONGTEXT NOT NULL, \`result_present\` BOOL NOT NULL, \`result\` INT NOT NULL)
      RETURNS RECORD(\`present\` BOOL NOT NULL, \`value\` LONGTEXT NOT NULL) NOT NULL
      AS WASM FROM BASE64 '...'
      USING EXPORT 'day-after'

      CREATE OR REPLACE FUNCTION \`my\`\`db\`.\`day_after\`(\`day\` DATETIME(6) NULL, \`result\` INT NULL)
      RETURNS DATETIME(6) NULL AS
      DECLARE
        \`result2\` RECORD(\`present\` BOOL NOT NULL, \`value\` LONGTEXT NOT NULL) NULL;
      BEGIN
        IF \`day\` IS NULL THEN
          RETURN NULL;
        END IF;
        \`result2\` = \`my\`\`db\`.\`day_after__wasm\`((\`day\` :> LONGTEXT COLLATE utf8mb4_bin), \`result\` IS NOT NULL, COALESCE(\`result\`, 0));
        RETURN (IF(\`result2\`.\`present\`, \`result2\`.\`value\`, NULL) :> DATETIME(6));
      END"
    `);
  });

  test("an array is converted by a function of its own", async () => {
    expect((await emit("prices")).sql).toMatchInlineSnapshot(`
      "CREATE OR REPLACE FUNCTION \`prices__wasm\`(\`all\` ARRAY(RECORD(\`present\` BOOL NOT NULL, \`value\` LONGTEXT NOT NULL) NOT NULL) NOT NULL)
      RETURNS LONGBLOB NOT NULL
      AS WASM FROM BASE64 '...'
      USING EXPORT 'prices'

      CREATE OR REPLACE FUNCTION \`prices__in1\`(\`value\` ARRAY(DECIMAL(5,2) NULL) NOT NULL)
      RETURNS ARRAY(RECORD(\`present\` BOOL NOT NULL, \`value\` LONGTEXT NOT NULL) NOT NULL) NOT NULL AS
      DECLARE
        \`result\` ARRAY(RECORD(\`present\` BOOL NOT NULL, \`value\` LONGTEXT NOT NULL) NOT NULL) NULL;
      BEGIN
        \`result\` = CREATE_ARRAY(LENGTH(\`value\`));
        FOR \`position\` IN 0 .. LENGTH(\`result\`) - 1 LOOP
          \`result\`[\`position\`] = ROW(\`value\`[\`position\`] IS NOT NULL, COALESCE((\`value\`[\`position\`] :> LONGTEXT COLLATE utf8mb4_bin), ''));
        END LOOP;
        RETURN \`result\`;
      END

      CREATE OR REPLACE FUNCTION \`prices\`(\`all\` ARRAY(DECIMAL(5,2) NULL) NULL)
      RETURNS VECTOR(2, F32) NULL AS
      BEGIN
        IF \`all\` IS NULL THEN
          RETURN NULL;
        END IF;
        RETURN (\`prices__wasm\`(\`prices__in1\`(\`all\`)) :> VECTOR(2, F32));
      END"
    `);
  });

  test("a function with nothing to convert has no wrapper", async () => {
    expect((await emit("answer")).statements.map(({ name }) => name)).toEqual(["answer"]);
  });

  test("a table function names its columns, and spells out utf8mb4", async () => {
    const { statements, codes } = await emit("words");
    const text = "LONGTEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL";
    expect(statements).toHaveLength(1);
    expect(statements[0]!.text).toContain(
      `RETURNS TABLE(\`word\` ${text}, \`at\` INT NOT NULL)\nAS WASM FROM BASE64`,
    );
    expect(codes).toEqual(["U0360"]);
  });

  test("a query converts the columns of a table function", async () => {
    const { sql, codes, warnings } = await emit("dates");
    expect(sql).toMatchInlineSnapshot(`
      "CREATE OR REPLACE FUNCTION \`dates__wasm\`(\`source\` INT NOT NULL)
      RETURNS TABLE(\`day_present\` BOOL NOT NULL, \`day\` LONGTEXT NOT NULL, \`all\` JSON COLLATE utf8mb4_bin NOT NULL)
      AS WASM FROM BASE64 '...'
      USING EXPORT 'dates'

      CREATE OR REPLACE FUNCTION \`dates\`(\`source\` INT NOT NULL)
      RETURNS TABLE AS RETURN
      SELECT (IF(\`source2\`.\`day_present\`, \`source2\`.\`day\`, NULL) :> DATE) AS \`day\`, \`source2\`.\`all\` AS \`all\`
      FROM \`dates__wasm\`(\`source\`) AS \`source2\`"
    `);
    expect(codes).toEqual(["U0363", "U0360"]);
    expect(warnings[0]!.help).toContain("FROM your_table, `dates__wasm`(`source`) AS `source2`");
  });

  test("the query over a table joins the Wasm function itself", () => {
    const columns = describeColumns([{ Field: "n", Type: "int(11)", Null: "NO" }], {});
    expect(fit("t", named("dates")[0]!, columns, {}).select).toMatch(
      /^SELECT .* AS `day`, .* FROM `t` given, `dates__wasm`\(`n`\) `source2`$/,
    );
  });

  test("the WIT form has no explicit signature", async () => {
    const { sql, statements, files } = await emit("words", { wit: true });
    expect(sql).toMatchInlineSnapshot(`
      "CREATE OR REPLACE FUNCTION \`words\` RETURNS TABLE
      AS WASM FROM BASE64 '...'
      WITH WIT FROM BASE64 '...'
      USING EXPORT 'words'"
    `);
    const [module, wit] = [...statements[0]!.text.matchAll(/BASE64 '(.*)'/g)].map((match) =>
      Buffer.from(match[1]!, "base64"),
    );
    expect([new Uint8Array(module!), String(wit)]).toEqual([
      files.get("words.wasm"),
      files.get("words.wit"),
    ]);
    expect(files.get("words.wit")).toMatchInlineSnapshot(`
      "record words-row {
        word: string,
        at: s32,
      }

      words: func(text: string) -> list<words-row>
      "
    `);
  });

  test("a state of fixed size is a RECORD", async () => {
    const { sql, codes } = await emit("sum");
    expect(sql.split("\n\n").slice(-2).join("\n\n")).toMatchInlineSnapshot(`
      "CREATE OR REPLACE FUNCTION \`sum__row\`(\`state\` RECORD(\`sum\` DOUBLE NOT NULL) NOT NULL, \`value\` DOUBLE NULL)
      RETURNS RECORD(\`sum\` DOUBLE NOT NULL) NOT NULL AS
      BEGIN
        IF \`value\` IS NULL THEN
          RETURN \`state\`;
        END IF;
        RETURN \`sum__iterate\`(\`state\`, \`value\`);
      END

      CREATE OR REPLACE AGGREGATE \`sum\`(DOUBLE NULL)
      RETURNS DOUBLE NOT NULL
      WITH STATE RECORD(\`sum\` DOUBLE NOT NULL) NOT NULL
      INITIALIZE WITH sum__initialize
      ITERATE WITH sum__row
      MERGE WITH sum__merge
      TERMINATE WITH sum__terminate"
    `);
    expect(codes).toEqual([]);
  });

  test("a state that grows is a handle, and the build gives the call to write", async () => {
    const { sql, warnings, files } = await emit("topN");
    expect(sql).toMatchInlineSnapshot(`
      "CREATE OR REPLACE FUNCTION \`top_n__result\`(\`value\` JSON COLLATE utf8mb4_bin NOT NULL)
      RETURNS DOUBLE NULL AS
      BEGIN
        RETURN JSON_EXTRACT_DOUBLE(\`value\`, 0);
      END

      CREATE OR REPLACE AGGREGATE \`top_n\`(BOOL NOT NULL, DOUBLE NOT NULL)
      RETURNS JSON COLLATE utf8mb4_bin NOT NULL
      WITH STATE HANDLE
      AS WASM FROM BASE64 '...'
      WITH WIT FROM BASE64 '...'
      INITIALIZE WITH top_n_initialize
      ITERATE WITH top_n_iterate
      MERGE WITH top_n_merge
      TERMINATE WITH top_n_terminate
      SERIALIZE WITH top_n_serialize
      DESERIALIZE WITH top_n_deserialize
      COPYMERGE WITH top_n_copymerge
      CLONE WITH top_n_clone
      DESTROY WITH top_n_destroy"
    `);
    expect(warnings.map(({ help }) => help)).toEqual([
      "call it as `top_n__result`(`top_n`(`value` IS NOT NULL, COALESCE(`value`, 0)))",
    ]);
    expect(await readLegacyWit(String(files.get("top_n.wit")))).toEqual([
      "top-n-initialize() i32 4",
      "top-n-iterate(i32 i32 f64) i32 4",
      "top-n-merge(i32 i32) i32 4",
      "top-n-terminate(i32) i32 8",
      "top-n-serialize(i32) i32 8",
      "top-n-deserialize(i32 i32) i32 4",
      "top-n-copymerge(i32 i32) i32 4",
      "top-n-clone(i32) i32 4",
      "top-n-destroy(i32) i32 4",
    ]);
  });

  test("a wrapper says NULL wherever an array may be that", async () => {
    const heads = (await emit("firstOf")).statements.map(
      ({ parts, resultType }) => `${parts.at(-1)!.type} -> ${resultType}`,
    );
    const [nullable, present] = ["ARRAY(INT NOT NULL) NULL", "ARRAY(INT NOT NULL) NOT NULL"];
    expect(heads.slice(1)).toEqual([
      `${nullable} -> ${present}`,
      `${present} -> ${nullable}`,
      `${nullable} -> ${nullable}`,
    ]);
  });

  test.each<[string, SingleStoreOptions, string]>([
    ["bounds", {}, "(JSON NULL) JSON NOT NULL"],
    ["gather", {}, "(JSON NOT NULL) JSON NOT NULL"],
    ["gather", { jsonAsText: true }, "(TEXT NOT NULL) TEXT NOT NULL"],
    ["spans", {}, "(JSON NULL,JSON NOT NULL) TABLE(`a` DATETIME(6) NOT NULL)"],
  ])("%s with %j has only scalars in its signature", async (name, options, expected) => {
    const { parts, resultType } = (await emit(name, options)).statements.at(-1)!;
    const head = `(${parts.map(({ type }) => type)}) ${resultType}`;
    expect(head.replace(/ (CHARACTER SET|COLLATE) \w+/g, "")).toBe(expected);
  });

  test("one collation holds for every string, and a cast has no character set", async () => {
    const service = { url: "http://localhost:1", format: "json" } as const;
    const functions = await compiled(["dayAfter", "words", "remote"]);
    const { files } = await singlestore.emit(functions, {
      collation: "utf8mb4_general_ci",
      service,
    });
    const script = String(files.get("udfs.sql"));
    expect(new Set(script.match(/COLLATE \w+/g))).toEqual(new Set(["COLLATE utf8mb4_general_ci"]));
    expect(script).toContain(":> LONGTEXT COLLATE utf8mb4_general_ci)");
  });

  test("a release before 8.5 gets no steps for ROLLUP", async () => {
    const { sql, files } = await emit("gather", { singlestoreVersion: "8.1.32" });
    expect(sql + files.get("gather.wit")).not.toMatch(/copymerge|clone|destroy/i);
  });

  test("a script enters its database, since the steps of an aggregate do not name it", async () => {
    const script = String((await emit("sum", { schema: "shop" })).files.get("udfs.sql"));
    expect(script).toMatch(/^--.*\n\nUSE `shop`;\n[^]*INITIALIZE WITH sum__initialize\n/);
  });

  test("only the script has delimiters", async () => {
    const { statements, files } = await emit("dayAfter");
    const [inner, wrapper] = statements.map(({ text }) => text);
    expect(files.get("udfs.sql")).toContain(
      `${inner};\n\nDELIMITER //\n${wrapper} //\nDELIMITER ;\n`,
    );
    expect(wrapper).not.toContain("DELIMITER");
  });

  test("a remote function has a statement and no module", async () => {
    const { sql, files } = await emit("remote", {
      service: { url: "http://localhost:1", format: "json" },
    });
    expect(sql).toContain("EXTERNAL FUNCTION `remote`");
    expect([...files.keys()]).toEqual(["udfs.sql"]);
  });
});

describe("limits", () => {
  test("a configured memory limit is asked for", async () => {
    const { sql, codes } = await emit("answer", { limits: { memoryBytes: 2 ** 26 } });
    expect([sql, codes]).toEqual([expect.stringContaining("AS WASM GROW TO 67108864 FROM"), []]);
  });

  test("a module that starts past the default says what to set", async () => {
    const { sql, warnings } = await emit("answer", {}, 512);
    expect(sql).toContain("GROW TO 50331648");
    expect(warnings[0]!.help).toBe("set `wasm_max_linear_memory_size` to at least 50331648");
  });

  test("an aggregate with handles cannot ask", async () => {
    const { sql, codes } = await emit("topN", { limits: { memoryBytes: 2 ** 26 } });
    expect([sql.includes("GROW TO"), codes]).toEqual([false, ["U0361", "U0373"]]);
  });

  test("more than 16 Wasm values are pointed out", async () => {
    expect((await emit("wide")).codes).toEqual(["U0372"]);
  });
});

test.each([
  [["unmerged"], ["U0350"]],
  [["dayAfter", "clashing"], ["U0351"]],
  [
    ["power", "trimmed"],
    ["U0354", "U0354"],
  ],
  [["toDate"], ["U0364"]],
  [["words", "unrelated", "topN", "sum"], []],
])("checking %o gives %o", (names, codes) => {
  expect(singlestore.check(named(...names), {}).map(({ code }) => code)).toEqual(codes);
});

test.each<[SingleStoreOptions, string[]]>([
  [{ collation: "utf8_general_ci" }, ["U0356"]],
  [{ collation: "utf8mb4_bin NULL" }, ["U0356"]],
  [{ singlestoreVersion: "latest" }, ["U0355"]],
  [{ singlestoreVersion: "7.8" }, ["U0355"]],
  [{ singlestoreVersion: "8.1", extension: "tools" }, ["U0357"]],
  [{ singlestoreVersion: "8.10", extension: "tools" }, []],
])("checking the options %j gives %o", (options, codes) => {
  expect(singlestore.check([], options).map(({ code }) => code)).toEqual(codes);
});

describe("the local host", () => {
  const integers = { kind: "array", element: simple("INT") } as const;
  const last = (name: string) => objectsOf(named(name)[0]!, {}).at(-1)!;
  const databaseOf = (...objects: object[]) =>
    new Database(objects as DatabaseObject[], undefined as never, signatures[0]!.span);

  test.each<[string, object, string]>([
    ["gather", { result: integers }, "an aggregate takes and returns only scalars"],
    ["bounds", { parameters: [{ name: "a", type: integers }] }, "only scalars"],
    ["spans", { parameters: [{ name: "a", type: integers }] }, "in SQL takes only scalars"],
    ["answer", { result: { ...integers, nullable: true } }, "Wasm has no NULL"],
    ["dates", { columns: [{ name: "a", type: integers }] }, "a column is a scalar"],
    ["answer", { name: "POWER" }, "a built-in's name"],
  ])("refuses %s with %j", (name, change, reason) => {
    expect(() => databaseOf(last(name))).not.toThrow();
    expect(() => databaseOf({ ...last(name), ...change })).toThrow(reason);
  });

  test("refuses NULL where an array is not marked as taking it", () => {
    const call = (type: object, result: object, value: SqlValue) => {
      const steps = [{ kind: "return", value: variable("a") }];
      const procedure = {
        kind: "procedure",
        name: "f",
        parameters: [{ name: "a", type }],
        result,
        steps,
      };
      return () => databaseOf(procedure).call("f", [value]);
    };
    const nullable = { ...integers, nullable: true };
    expect(call(nullable, nullable, null)()).toBeNull();
    expect(call(integers, nullable, null)).toThrow("was given NULL");
    expect(call(nullable, nullable, [null])).toThrow("was given NULL");
    expect(call(nullable, integers, null)).toThrow("returned NULL");
  });
});

describe("an extension", () => {
  test("is a flat archive that tar reads, with one script of its own name", async () => {
    const functions = await compiled(["dayAfter", "topN"]);
    const files = await buildExtension("tools", functions, { schema: "shop" });
    const tar = files.get("tools.tar") as Uint8Array;
    const directory = await mkdtemp(join(tmpdir(), "udfc-extension-"));
    try {
      await writeFile(join(directory, "tools.tar"), tar);
      const members = await run("tar", ["-tf", "tools.tar"], { directory });
      expect(members.trim().split(/\r?\n/)).toEqual([
        "tools.sql",
        "day-after.wasm",
        "day-after.wit",
        "top-n.wasm",
        "top-n.wit",
      ]);
      const script = await run("tar", ["-xOf", "tools.tar", "tools.sql"], { directory });
      expect(script).toContain(
        "AS WASM FROM LOCAL INFILE 'top-n.wasm'\nWITH WIT FROM LOCAL INFILE 'top-n.wit'",
      );
      expect(script).not.toMatch(/shop|OR REPLACE|BASE64/);
    } finally {
      await rm(directory, { recursive: true });
    }
    const create = `CREATE EXTENSION \`tools\` FROM BASE64 '${Buffer.from(tar).toString("base64")}';`;
    expect(files.get("tools.install.sql")).toContain(`USE \`shop\`;\n\n${create}`);
    expect(await buildExtension("tools", functions, { schema: "shop" })).toEqual(files);
  });

  test("refuses a name that is a path, and a remote function", async () => {
    await expect(buildExtension("../tools", [], {})).rejects.toThrow("cannot name an extension");
    await expect(buildExtension("tools", await compiled(["remote"]), {})).rejects.toThrow(
      "external function `remote`",
    );
  });
});
