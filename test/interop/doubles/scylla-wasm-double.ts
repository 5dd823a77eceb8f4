// A test double for ScyllaDB's Wasm DDL, in front of Cassandra. It turns a Wasm function into a Java
// one with the WAT in a comment, and turns it back in answers. So the types, the catalogue and the
// rules about what may be dropped are Cassandra's own. No Wasm runs.
import type { Client } from "cassandra-driver";
import { type Protocol, Relay } from "./relay.js";

const HEADER_BYTES = 9;
const ERROR = 0x00;
const QUERY = 0x07;
const EVENT = 0x0c;
const PEER_SCHEMAS = "SELECT schema_version FROM system.peers";
const OPENING = "/*wat ";

function int32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32BE(value);
  return bytes;
}

/** Replaces the length-prefixed string at `offset`, and corrects the frame's length. */
function replaceString(frame: Buffer, offset: number, text: string): Buffer {
  const bytes = Buffer.from(text);
  const rest = frame.subarray(offset + 4 + frame.readInt32BE(offset));
  const result = Buffer.concat([frame.subarray(0, offset), int32(bytes.length), bytes, rest]);
  result.writeInt32BE(result.length - HEADER_BYTES, HEADER_BYTES - 4);
  return result;
}

function stringAt(frame: Buffer, offset: number): string {
  return frame.toString("utf8", offset + 4, offset + 4 + frame.readInt32BE(offset));
}

export const CQL: Protocol = {
  frameLength: (bytes) =>
    bytes.length < HEADER_BYTES ? undefined : HEADER_BYTES + bytes.readInt32BE(HEADER_BYTES - 4),
  statementOf: (frame) => (frame[4] === QUERY ? stringAt(frame, HEADER_BYTES) : undefined),
  withStatement: (frame, text) => replaceString(frame, HEADER_BYTES, text),
  isAnswer: (frame) => frame[4] !== EVENT,
};

function restoreWat(frame: Buffer): Buffer {
  const offset = frame.indexOf(OPENING) - 4;
  if (offset < 0) return frame;
  const [, base64 = ""] = stringAt(frame, offset).split(" ");
  return restoreWat(replaceString(frame, offset, Buffer.from(base64, "base64").toString()));
}

function asFunctionsOff(error: Buffer): Buffer {
  const message = Buffer.from("User defined functions are disabled.");
  const body = [
    error.subarray(HEADER_BYTES, HEADER_BYTES + 4),
    Buffer.of(0, message.length),
    message,
  ];
  return Buffer.concat([error.subarray(0, HEADER_BYTES - 4), int32(6 + message.length), ...body]);
}

export interface ScyllaDouble {
  readonly relay: Relay;
  /** What `system.versions` says. */
  version: string;
  trouble?: "functions are off" | "a peer has another schema";
}

export async function startScyllaWasmDouble(port: number, admin: Client): Promise<ScyllaDouble> {
  await admin.execute(`CREATE KEYSPACE IF NOT EXISTS wasm_double
    WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1}`);
  await admin.execute(`CREATE TABLE IF NOT EXISTS wasm_double.scylla_aggregates (
    keyspace_name text, aggregate_name text, argument_types frozen<list<text>>, reduce_func text,
    PRIMARY KEY (keyspace_name, aggregate_name, argument_types))`);

  async function statement(text: string): Promise<string> {
    if (double.trouble === "functions are off" && text.includes("LANGUAGE wasm")) return text;
    if (double.trouble === "a peer has another schema" && text === PEER_SCHEMAS) {
      return "SELECT uuid() AS schema_version FROM system.local";
    }
    const [, head, wat] = /^(.*?)LANGUAGE x?wasm\s+AS '(.*)'$/s.exec(text) ?? [];
    if (wat !== undefined) {
      const base64 = Buffer.from(wat.replaceAll("''", "'")).toString("base64");
      return `${head}LANGUAGE java AS '${OPENING}${base64} */ throw new RuntimeException();'`;
    }
    const [, keyspace, name, types = ""] =
      /^CREATE AGGREGATE "(.*?)"\."(.*?)" \((.*)\)/.exec(text) ?? [];
    if (name !== undefined) {
      const [clause = "", reducer = null] = /REDUCEFUNC "(.*?)"/.exec(text) ?? [];
      await admin.execute(
        `INSERT INTO wasm_double.scylla_aggregates
          (keyspace_name, aggregate_name, argument_types, reduce_func) VALUES (?, ?, ?, ?)`,
        [keyspace, name, types.split(", "), reducer],
        { prepare: true },
      );
      return text.replace(clause, "");
    }
    return text
      .replace("system_schema.scylla_aggregates", "wasm_double.scylla_aggregates")
      .replace(
        "version FROM system.versions",
        `(text)'${double.version}' AS version FROM system.local`,
      );
  }

  function answer(frame: Buffer): Buffer {
    const isRefusal = double.trouble === "functions are off" && frame[4] === ERROR;
    return isRefusal ? asFunctionsOff(frame) : restoreWat(frame);
  }

  const relay = await new Relay(port, CQL, { statement, answer }).listen();
  const double: ScyllaDouble = { relay, version: "2025.3.1-0.20250901.abcdef" };
  return double;
}
