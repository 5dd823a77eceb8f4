// How a row is passed to each kind of contestant. Each gives a function from a row to its result.
import { ts } from "ts-morph";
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
    if (unpacked) return result;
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
  const flatten = (type: BoundaryType, value: unknown): Value[] => {
    if (type.kind === "nullable")
      return value === null ? [0, 1, 0] : [1, ...flatten(type.inner, value)];
    if (type.kind === "record")
      return type.fields.flatMap((field) =>
        flatten(field.type, Reflect.get(value as object, field.name)),
      );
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
    recorder.call("canonical_abi_free", address, count * stride, type.kind === "list" ? 4 : 1);
    return value;
  };
  const name = databaseName.replaceAll("_", "-");
  return (row) => {
    const values = parameters.flatMap(({ type }, index) => flatten(type, row[index]));
    if (isScalar(result, "double")) return recorder.callForFloat(name, ...values);
    const returned = Number(recorder.call(name, ...values));
    return isScalar(result, "int")
      ? returned
      : load(result, recorder.read(returned, sizeOf(result)));
  };
};

function sourceOf(value: unknown): string {
  if (value instanceof Map) return `new Map(${JSON.stringify([...value])})`;
  return ArrayBuffer.isView(value)
    ? `new ${value.constructor.name}([${value}])`
    : JSON.stringify(value);
}

/**
 * QuickJS gets its arguments ready made when a row is first seen, and its result is not read after
 * that. So its figures leave out the conversions that every other contestant's include.
 */
export const quickJsConvention: Convention = (recorder, { name, span }) => {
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
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  evaluate(
    `var exports = {}; ${ts.transpileModule(span.source.text, { compilerOptions }).outputText}`,
  );
  const [callee, print] = [evaluate(`exports.${name}`), evaluate("JSON.stringify")];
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
    return seen.get(row)?.result;
  };
};
