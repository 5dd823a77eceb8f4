// A test double for SingleStore's function DDL, in front of MariaDB. It keeps each function as a row
// of a table, minding the case of its name where the server does, and answers SHOW from those rows.
// All else is MariaDB's own. No Wasm runs.
import type { Connection } from "mysql2/promise";
import { type Protocol, Relay } from "./relay.js";

const HEADER_BYTES = 4;
const COM_QUERY = 0x03;

const NAME = "(?:`[^`]+`\\.)?`([^`]+)`";
const CREATE = new RegExp(`^CREATE (OR REPLACE )?(?:EXTERNAL )?(FUNCTION|AGGREGATE) ${NAME}`);
const DROP = new RegExp(`^DROP (FUNCTION|AGGREGATE) IF EXISTS ${NAME}$`);
const SHOW_CREATE = new RegExp(`^SHOW CREATE (FUNCTION|AGGREGATE) ${NAME}$`);

export const MYSQL: Protocol = {
  frameLength: (bytes) =>
    bytes.length < HEADER_BYTES ? undefined : HEADER_BYTES + bytes.readUIntLE(0, 3),
  statementOf: (frame) =>
    frame[3] === 0 && frame[4] === COM_QUERY ? frame.toString("utf8", HEADER_BYTES + 1) : undefined,
  withStatement(_frame, text) {
    const frame = Buffer.concat([Buffer.of(0, 0, 0, 0, COM_QUERY), Buffer.from(text)]);
    frame.writeUIntLE(frame.length - HEADER_BYTES, 0, 3);
    return frame;
  },
  isAnswer: () => true,
};

export interface SingleStoreDouble {
  readonly relay: Relay;
  readonly variables: Map<string, string>;
  /** How much SHOW CREATE gives of a Wasm function is not documented, so tests try each. */
  shows: "everything" | "no module" | "an error";
  /** Creating a function of this name fails, as if its module did not compile. */
  rejected?: string;
  /** Answers in place of the server, with one value or an error. */
  answer?: (statement: string) => string | Error | undefined;
}

const hex = (text: string): string =>
  `CONVERT(X'${Buffer.from(text).toString("hex")}' USING utf8mb4)`;
const raise = (message: string): string =>
  `SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = '${message}'`;

export async function startSingleStoreWasmDouble(
  port: number,
  admin: Connection,
): Promise<SingleStoreDouble> {
  await admin.query(`CREATE DATABASE IF NOT EXISTS wasm_double CHARACTER SET utf8mb4;
    CREATE TABLE IF NOT EXISTS wasm_double.routines (
      db VARCHAR(64), name VARCHAR(64) COLLATE utf8mb4_bin, kind VARCHAR(9), text LONGTEXT,
      identity VARCHAR(64) COLLATE utf8mb4_bin AS (IF(text REGEXP 'RETURNS TABLE|EXTERNAL', name, LOWER(name))),
      UNIQUE (db, identity))`);
  const routines = (kind: string, name?: string): string =>
    `FROM wasm_double.routines WHERE db = DATABASE() AND kind = '${kind}'` +
    (name === undefined
      ? ""
      : ` AND (name = '${name}' OR (identity = LOWER('${name}') AND text NOT REGEXP 'RETURNS TABLE|EXTERNAL'))`);

  const inWasm = new Set<string>();

  function statement(text: string): string {
    const answer = double.answer?.(text);
    if (answer !== undefined)
      return answer instanceof Error ? raise(answer.message) : `SELECT ${hex(answer)}`;
    const [, replace, made = "", name] = CREATE.exec(text) ?? [];
    if (name !== undefined) {
      if (name === double.rejected) return raise("Wasm compilation failed");
      const whole = text.replace("OR REPLACE ", "");
      const kept = double.shows === "everything" ? whole : whole.replace(/BASE64 '[^']*'/g, "...");
      if (text.includes("AS WASM")) inWasm.add(name);
      else inWasm.delete(name);
      return `${replace ? "REPLACE" : "INSERT"} INTO wasm_double.routines (db, name, kind, text)
        VALUES (DATABASE(), '${name}', '${made}', ${hex(kept)})`;
    }
    const dropped = DROP.exec(text);
    if (dropped) return `DELETE ${routines(dropped[1]!, dropped[2])}`;
    const shown = SHOW_CREATE.exec(text);
    if (shown && double.shows === "an error" && inWasm.has(shown[2]!)) {
      return raise("Cannot show this function");
    }
    if (shown)
      return `SELECT name, text AS \`${shown[1] === "FUNCTION" ? "Create Function" : "Statement"}\` ${routines(shown[1]!, shown[2])}`;
    const listed = /^SHOW (FUNCTION|AGGREGATE)S$/.exec(text);
    if (listed) return `SELECT name ${routines(listed[1]!)} ORDER BY name`;
    const value = double.variables.get(/^SHOW VARIABLES LIKE '(\w+)'$/.exec(text)?.[1] ?? "");
    return value === undefined ? text : `SELECT '${value}' AS Value`;
  }

  const double: SingleStoreDouble = {
    relay: await new Relay(port, MYSQL, { statement }).listen(),
    variables: new Map([["memsql_version", "8.9.0"]]),
    shows: "no module",
  };
  return double;
}
