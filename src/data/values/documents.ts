// JSON documents, whose numbers keep every digit.
import { ExactNumber, parseJson } from "../../typemap/json.js";
import { isObject } from "../../typemap/json/scalars.js";
import { textOrBytes } from "../text.js";
import { quoted, refuseValue } from "./refuse.js";

export function document(text: string): unknown {
  try {
    return parseJson(text);
  } catch (thrown) {
    return refuseValue(`${quoted(text)} is not valid JSON: ${(thrown as Error).message}`);
  }
}

/** A structure of Parquet or Avro that is read as a document. */
export function documentForm(member: unknown): unknown {
  if (typeof member === "bigint") return new ExactNumber(String(member));
  if (member instanceof Uint8Array) return textOrBytes(member);
  if (ArrayBuffer.isView(member)) return [...(member as Float64Array)].map(documentForm);
  if (Array.isArray(member)) return member.map(documentForm);
  if (!isObject(member)) return member;
  return Object.fromEntries(Object.entries(member).map(([key, item]) => [key, documentForm(item)]));
}

export function exactJson(json: unknown): string {
  if (json instanceof ExactNumber) return json.text;
  if (json instanceof Uint8Array) return `"0x${Buffer.from(json).toString("hex")}"`;
  if (Array.isArray(json)) return `[${json.map(exactJson).join(",")}]`;
  if (!isObject(json)) return JSON.stringify(json ?? null);
  const members = Object.entries(json).map(
    ([key, item]) => `${JSON.stringify(key)}:${exactJson(item)}`,
  );
  return `{${members.join(",")}}`;
}
