// Statements, WIT, warnings and extensions. None of it depends on a module's code.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { assemble } from "../../src/targets/wasm/listing.js";
import { buildExtension } from "../../src/targets/singlestore/extension.js";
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
      RETURNS RECORD(\`present\` BOOL NOT NULL, \`value\` LONGTEXT NOT NULL)
      AS WASM FROM BASE64 '...'
      USING EXPORT 'day-after'

      CREATE OR REPLACE FUNCTION \`my\`\`db\`.\`day_after\`(\`day\` DATETIME(6) NULL, \`result\` INT NULL)
      RETURNS DATETIME(6) NULL AS
      DECLARE
        \`result2\` RECORD(\`present\` BOOL NOT NULL, \`value\` LONGTEXT NOT NULL);
      BEGIN
        IF \`day\` IS NULL THEN
          RETURN NULL;
        END IF;
        \`result2\` = \`my\`\`db\`.\`day_after__wasm\`((\`day\` :> LONGTEXT), \`result\` IS NOT NULL, COALESCE(\`result\`, 0));
        RETURN (IF(\`result2\`.\`present\`, \`result2\`.\`value\`, NULL) :> DATETIME(6));
      END"
    `);
  });

  test("an array is converted by a function of its own", async () => {
    expect((await emit("prices")).sql).toMatchInlineSnapshot(`
      "CREATE OR REPLACE FUNCTION \`prices__wasm\`(\`all\` ARRAY(RECORD(\`present\` BOOL NOT NULL, \`value\` LONGTEXT NOT NULL) NOT NULL))
      RETURNS LONGBLOB NOT NULL
      AS WASM FROM BASE64 '...'
      USING EXPORT 'prices'

      CREATE OR REPLACE FUNCTION \`prices__in1\`(\`value\` ARRAY(DECIMAL(5,2) NULL))
      RETURNS ARRAY(RECORD(\`present\` BOOL NOT NULL, \`value\` LONGTEXT NOT NULL) NOT NULL) AS
      DECLARE
        \`result\` ARRAY(RECORD(\`present\` BOOL NOT NULL, \`value\` LONGTEXT NOT NULL) NOT NULL);
      BEGIN
        \`result\` = CREATE_ARRAY(LENGTH(\`value\`));
        FOR \`position\` IN 0 .. LENGTH(\`result\`) - 1 LOOP
          \`result\`[\`position\`] = ROW(\`value\`[\`position\`] IS NOT NULL, COALESCE((\`value\`[\`position\`] :> LONGTEXT), ''));
        END LOOP;
        RETURN \`result\`;
      END

      CREATE OR REPLACE FUNCTION \`prices\`(\`all\` ARRAY(DECIMAL(5,2) NULL))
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
    const text = "LONGTEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_general_ci NOT NULL";
    expect(statements).toHaveLength(1);
    expect(statements[0]!.text).toContain(
      `RETURNS TABLE(\`word\` ${text}, \`at\` INT NOT NULL)\nAS WASM FROM BASE64`,
    );
    expect(codes).toEqual(["U0360"]);
  });

  test("a query converts the columns of a table function", async () => {
    const { sql, codes } = await emit("dates");
    expect(sql).toMatchInlineSnapshot(`
      "CREATE OR REPLACE FUNCTION \`dates__wasm\`(\`source\` INT NOT NULL)
      RETURNS TABLE(\`day_present\` BOOL NOT NULL, \`day\` LONGTEXT NOT NULL, \`all\` ARRAY(INT NOT NULL) NOT NULL)
      AS WASM FROM BASE64 '...'
      USING EXPORT 'dates'

      CREATE OR REPLACE FUNCTION \`dates\`(\`source\` INT NOT NULL)
      RETURNS TABLE AS RETURN
      SELECT (IF(\`source2\`.\`day_present\`, \`source2\`.\`day\`, NULL) :> DATE) AS \`day\`, \`source2\`.\`all\` AS \`all\`
      FROM \`dates__wasm\`(\`source\`) AS \`source2\`"
    `);
    expect(codes).toEqual(["U0362", "U0360"]);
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
      INITIALIZE WITH \`sum__initialize\`
      ITERATE WITH \`sum__row\`
      MERGE WITH \`sum__merge\`
      TERMINATE WITH \`sum__terminate\`"
    `);
    expect(codes).toEqual([]);
  });

  test("a state that grows is a handle, and the build gives the call to write", async () => {
    const { sql, warnings, files } = await emit("topN");
    expect(sql).toMatchInlineSnapshot(`
      "CREATE OR REPLACE FUNCTION \`top_n__result\`(\`value\` RECORD(\`present\` BOOL NOT NULL, \`value\` DOUBLE NOT NULL))
      RETURNS DOUBLE NULL AS
      BEGIN
        RETURN IF(\`value\`.\`present\`, \`value\`.\`value\`, NULL);
      END

      CREATE OR REPLACE AGGREGATE \`top_n\`(BOOL NOT NULL, DOUBLE NOT NULL)
      RETURNS RECORD(\`present\` BOOL NOT NULL, \`value\` DOUBLE NOT NULL)
      WITH STATE HANDLE
      AS WASM FROM BASE64 '...'
      WITH WIT FROM BASE64 '...'
      INITIALIZE WITH top_n_initialize
      ITERATE WITH top_n_iterate
      MERGE WITH top_n_merge
      TERMINATE WITH top_n_terminate
      SERIALIZE WITH top_n_serialize
      DESERIALIZE WITH top_n_deserialize"
    `);
    expect(warnings.map(({ help }) => help)).toEqual([
      "call it as `top_n__result`(`top_n`(`value` IS NOT NULL, COALESCE(`value`, 0)))",
    ]);
    expect(await readLegacyWit(String(files.get("top_n.wit")))).toEqual([
      "top-n-initialize() i32 4",
      "top-n-iterate(i32 i32 f64) i32 4",
      "top-n-merge(i32 i32) i32 4",
      "top-n-terminate(i32) i32 16",
      "top-n-serialize(i32) i32 8",
      "top-n-deserialize(i32 i32) i32 4",
    ]);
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
  [["words", "unrelated", "topN", "sum"], []],
])("checking %o gives %o", (names, codes) => {
  expect(singlestore.check(named(...names), {}).map(({ code }) => code)).toEqual(codes);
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
