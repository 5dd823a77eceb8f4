// How a row is passed to each kind of contestant. Each gives a function from a row to its result.
import { buildSync } from "esbuild";
import { required } from "../src/diagnostics/diagnostic.js";
import { Codec } from "../src/targets/scylla/host/codec.js";
import { routinesOf, unpackedScalar } from "../src/targets/scylla/routines.js";
import type { BoundaryType } from "../src/typemap/boundary.js";
import type { ScalarSignature } from "../src/typemap/signature.js";
import type { Recorder, Value } from "./recorder.js";

export type Caller = (row: readonly unknown[]) => unknown;
export type Convention = (
  recorder: Recorder,
  signature: ScalarSignature,
) => Caller | Promise<Caller>;

function isScalar(type: BoundaryType, name: string): boolean {
  return type.kind === "scalar" && type.name === name;
}

export const scyllaConvention: Convention = async (recorder, signature) => {
  const routine = required(routinesOf(signature)[0], "a routine");
  const codec = await Codec.for([]);
  const pass = (type: BoundaryType, value: unknown): Value => {
    if (unpackedScalar(routine, type))
      return isScalar(type, "double") ? { float: Number(value) } : Number(value);
    const bytes = codec.encode(type, value, "an argument");
    if (!bytes) return -1n << 32n;
    const address = Number(recorder.call("_scylla_malloc", bytes.length));
    recorder.write(address, bytes);
    return (BigInt(bytes.length) << 32n) | BigInt(address);
  };
  return (row) => {
    const values = routine.parameters.map(({ type }, index) => pass(type, row[index]));
    const unpacked = unpackedScalar(routine, routine.result);
    if (unpacked === "double") return recorder.callForFloat(routine.name, ...values);
    const result = recorder.call(routine.name, ...values);
    if (unpacked) return unpacked === "boolean" ? result !== 0 : result;
    const address = Number(BigInt.asUintN(32, BigInt(result)));
    const bytes = recorder.read(address, Number(BigInt(result) >> 32n));
    recorder.call("_scylla_free", address);
    return codec.decode(routine.result, bytes);
  };
};

/** The canonical ABI for the types of the workloads, whose fields need no padding between them. */
export const canonicalConvention: Convention = (recorder, { databaseName, parameters, result }) => {
  const buffer = (bytes: Uint8Array, count: number, align: number): number[] => {
    const address = Number(recorder.call("canonical_abi_realloc", 0, 0, align, bytes.length));
    recorder.write(address, bytes);
    return [address, count];
  };
  const list = (items: readonly Value[][]): number[] =>
    buffer(new Uint8Array(Int32Array.from(items.flat(), Number).buffer), items.length, 4);
  const doubles = (items: readonly number[]): number[] =>
    buffer(new Uint8Array(Float64Array.from(items).buffer), items.length, 8);
  const flatten = (type: BoundaryType, value: unknown): Value[] => {
    if (type.kind === "nullable")
      return value === null ? [0, 1, 0] : [1, ...flatten(type.inner, value)];
    if (type.kind === "record")
      return type.fields.flatMap((field) =>
        flatten(field.type, Reflect.get(value as object, field.name)),
      );
    if (type.kind === "list" && isScalar(type.element, "double")) return doubles(value as number[]);
    if (type.kind === "list")
      return list((value as unknown[]).map((item) => flatten(type.element, item)));
    if (type.kind === "map")
      return list(
        [...(value as Map<unknown, unknown>)].map(([key, item]) => [
          ...flatten(type.key, key),
          ...flatten(type.value, item),
        ]),
      );
    if (typeof value === "number") return [isScalar(type, "double") ? { float: value } : value];
    const bytes =
      typeof value === "string"
        ? Buffer.from(value)
        : Buffer.from((value as Uint8Array).slice().buffer);
    return buffer(bytes, bytes.length, 1);
  };
  const sizeOf = (type: BoundaryType): number =>
    type.kind === "record"
      ? type.fields.reduce((sum, field) => sum + sizeOf(field.type), 0)
      : isScalar(type, "int")
        ? 4
        : 8;
  const load = (type: BoundaryType, bytes: Buffer): unknown => {
    if (isScalar(type, "int")) return bytes.readInt32LE();
    if (isScalar(type, "double")) return bytes.readDoubleLE();
    if (type.kind === "record") {
      const offset = (index: number): number =>
        sizeOf({ ...type, fields: type.fields.slice(0, index) });
      return Object.fromEntries(
        type.fields.map((field, index) => [
          field.name,
          load(field.type, bytes.subarray(offset(index))),
        ]),
      );
    }
    const [address, count] = [bytes.readUInt32LE(), bytes.readUInt32LE(4)];
    const stride = type.kind === "list" ? sizeOf(type.element) : 1;
    const content = recorder.read(address, count * stride);
    const value =
      type.kind === "list"
        ? Array.from({ length: count }, (_, index) =>
            load(type.element, content.subarray(index * stride)),
          )
        : content.toString();
    const align = type.kind !== "list" ? 1 : isScalar(type.element, "double") ? 8 : 4;
    recorder.call("canonical_abi_free", address, count * stride, align);
    return value;
  };
  const name = databaseName.replaceAll("_", "-");
  return (row) => {
    const values = parameters.flatMap(({ type }, index) => flatten(type, row[index]));
    if (isScalar(result, "double")) return recorder.callForFloat(name, ...values);
    const returned = recorder.call(name, ...values);
    if (isScalar(result, "boolean")) return returned !== 0;
    if (isScalar(result, "int") || isScalar(result, "bigint")) return returned;
    return load(result, recorder.read(Number(returned), sizeOf(result)));
  };
};

function sourceOf(value: unknown): string {
  if (value instanceof Map) return `new Map(${JSON.stringify([...value])})`;
  return ArrayBuffer.isView(value)
    ? `new ${value.constructor.name}([${value}])`
    : JSON.stringify(value);
}

/** QuickJS has no `TextEncoder` or `TextDecoder`. This leaves the work to its own C. */
const WEB_STAND_INS = `globalThis.TextEncoder = class {
  encode(text) {
    const bytes = unescape(encodeURIComponent(text));
    const array = new Uint8Array(bytes.length);
    for (let index = 0; index < bytes.length; index++) array[index] = bytes.charCodeAt(index);
    return array;
  }
};
globalThis.TextDecoder = class {
  decode(array) {
    return decodeURIComponent(escape(String.fromCharCode.apply(null, array)));
  }
};`;

function bundle(path: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [path],
    bundle: true,
    globalName: "workloads",
    write: false,
  });
  return required(outputFiles[0], "a bundle").text;
}

/**
 * QuickJS gets its arguments ready made when a row is first seen, and its result is not read after
 * that. So its figures leave out the conversions that every other contestant's include.
 */
export const quickJsConvention: Convention = (recorder, { name, span, result }) => {
  const place = (bytes: Uint8Array): number => {
    const address = Number(recorder.call("wasm_malloc", bytes.length + 1));
    recorder.write(address, Uint8Array.from([...bytes, 0]));
    return address;
  };
  const evaluate = (code: string): number =>
    Number(
      recorder.call("qjs_eval", place(Buffer.from(code)), Buffer.byteLength(code), fileName, 0),
    );
  const list = (handles: readonly number[]): number =>
    place(new Uint8Array(Int32Array.from(handles).buffer));
  recorder.call("qjs_init");
  const fileName = place(Buffer.from("workloads.js"));
  evaluate(WEB_STAND_INS + bundle(span.source.path));
  const callee = evaluate(`workloads.${name}`);
  const print = evaluate(
    `(value) => JSON.stringify(typeof value === "bigint" ? String(value) : value)`,
  );
  const seen = new Map<unknown, { values: number; result: unknown }>();
  return (row) => {
    const known = seen.get(row);
    const values = known?.values ?? list(row.map((value) => evaluate(`(${sourceOf(value)})`)));
    const handle = Number(recorder.call("qjs_call", callee, callee, row.length, values));
    if (!known) {
      const size = list([0]);
      const text = recorder.call(
        "qjs_get_string_len",
        recorder.call("qjs_call", print, print, 1, list([handle])),
        size,
      );
      seen.set(row, {
        values,
        result: JSON.parse(
          recorder.read(Number(text), recorder.read(size, 4).readUInt32LE()).toString(),
        ),
      });
    }
    recorder.call("qjs_free_value", handle);
    const given = seen.get(row)?.result;
    return isScalar(result, "bigint") ? BigInt(given as string) : given;
  };
};
