// `Json<T>`: text to a database, and a checked value to a body.
//
// Each part of a schema becomes a function that gives `undefined` for a value that matches, and
// else the rest of the path with what was expected there. So a match builds no text.
import { required } from "../../diagnostics/diagnostic.js";
import {
  bind,
  call,
  choose,
  constant,
  declare,
  defineFunction,
  forEach,
  get,
  invoke,
  literal,
  newVariable,
  NOTHING,
  operate,
  read,
  returns,
  sequence,
  when,
  write,
} from "../../ir/build.js";
import type { Expression, FunctionDefinition } from "../../ir/source.js";
import type { BoundaryType, JsonProperty, JsonSchema } from "../boundary.js";
import {
  allOf,
  builtIn,
  callHelper,
  isAbsent,
  isEqual,
  isType,
  isWithin,
  orMismatch,
  type Prelude,
} from "./checks.js";

export type JsonType = Extract<BoundaryType, { kind: "json" }>;

function concatenate(...parts: readonly (Expression | string)[]): Expression {
  return parts
    .map((part) => (typeof part === "string" ? literal(part) : part))
    .reduce((left, right) => operate("+", left, right));
}

function stepTo(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

function either(texts: readonly string[]): string {
  return [...new Set(texts)].join(" or ");
}

/** The literal properties that tell the members of a union apart. */
function tagsOf(schema: JsonSchema): { name: string; value: string | number | boolean }[] {
  const properties = schema.kind === "object" ? schema.properties : [];
  return properties.flatMap(({ name, optional, schema: part }) =>
    part.kind === "literal" && !optional ? [{ name, value: part.value }] : [],
  );
}

class Checker {
  private readonly functions = new Map<JsonSchema, FunctionDefinition>();

  constructor(
    private readonly prelude: Prelude,
    private readonly definitions: JsonType["definitions"],
  ) {}

  mismatchOf(given: JsonSchema, value: Expression): Expression {
    const schema = this.resolve(given);
    if (schema.kind === "any") return NOTHING;
    let definition = this.functions.get(schema);
    if (!definition) {
      // A schema may refer to itself, so its function is named before its code is built.
      let built: FunctionDefinition | undefined;
      const code: FunctionDefinition["code"] = () =>
        (built ??= defineFunction("", ["value"], (each) => this.check(schema, each))).code();
      definition = { kind: "function", name: `check_${schema.kind}`, origin: "prelude", code };
      this.functions.set(schema, definition);
    }
    return call(constant(definition), value);
  }

  private resolve(schema: JsonSchema): JsonSchema {
    if (schema.kind !== "named") return schema;
    return this.resolve(required(this.definitions[schema.name], `the schema ${schema.name}`));
  }

  private alternatives(given: JsonSchema): JsonSchema[] {
    const schema = this.resolve(given);
    if (schema.kind !== "union") return [schema];
    return schema.members.flatMap((member) => this.alternatives(member));
  }

  private describe(schema: JsonSchema): string {
    if (schema.kind === "literal") return JSON.stringify(schema.value);
    if (schema.kind === "tuple") return `an array of ${schema.members.length} elements`;
    if (schema.kind === "array") return "an array";
    if (schema.kind === "object" || schema.kind === "dictionary") return "an object";
    return schema.kind === "null" ? "null" : `a ${schema.kind}`;
  }

  /** Whether the value is of the right kind, whatever it holds. */
  private resembles(schema: JsonSchema, value: Expression): Expression {
    switch (schema.kind) {
      case "null":
        return isEqual(value, null);
      case "literal":
        return isEqual(value, schema.value);
      case "number":
        // JSON has no NaN or infinity: they would be printed as null.
        return allOf(isType(value, "number"), isWithin(value, -Number.MAX_VALUE, Number.MAX_VALUE));
      case "boolean":
      case "string":
        return isType(value, schema.kind);
      case "array":
        return operate("isArray", value);
      case "tuple":
        return allOf(
          operate("isArray", value),
          isEqual(get(value, "length"), schema.members.length),
        );
      case "object":
      case "dictionary":
        return allOf(operate("isPlainObject", value), isType(value, "object"));
      default:
        return literal(true);
    }
  }

  private check(schema: JsonSchema, value: Expression): Expression {
    const members = this.alternatives(schema);
    const found = newVariable("found");
    const attempts = members.map((member) => {
      const inside = this.checkInside(member, value);
      if (!inside) return when(this.resembles(member, value), returns(NOTHING));
      if (members.length === 1) return when(this.resembles(member, value), returns(inside));
      // Tags rule a member out before its other parts, which may be large, are visited.
      const tags = tagsOf(member).map((tag) => isEqual(get(value, tag.name), tag.value));
      return when(
        allOf(this.resembles(member, value), ...tags),
        bind("mismatch", call(constant(this.insideFunction(member)), value), (mismatch) =>
          when(isAbsent(mismatch), returns(NOTHING), write(found, mismatch)),
        ),
      );
    });
    const otherwise = choose(isAbsent(read(found)), this.noneOf(members, value), read(found));
    return sequence(declare(found, NOTHING), ...attempts, otherwise);
  }

  /** The mismatch of a value that no member was tried for. */
  private noneOf(members: readonly JsonSchema[], value: Expression): Expression {
    const kinds = literal(` is not ${either(members.map((member) => this.describe(member)))}`);
    const tags = members.flatMap(tagsOf);
    const [first] = tags;
    if (!first || members.length === 1) return kinds;
    const values = tags
      .filter(({ name }) => name === first.name)
      .map((tag) => JSON.stringify(tag.value));
    const wrongTag = literal(`${stepTo(first.name)} is not ${either(values)}`);
    return choose(operate("isPlainObject", value), wrongTag, kinds);
  }

  private insideFunction(schema: JsonSchema): FunctionDefinition {
    return defineFunction("check_member", ["value"], (value) =>
      required(this.checkInside(schema, value), "a schema with parts"),
    );
  }

  /** Returns from the function at the first part that does not match. */
  private checkPart(
    schema: JsonSchema,
    part: Expression,
    ...path: (Expression | string)[]
  ): Expression {
    return bind("mismatch", this.mismatchOf(schema, part), (mismatch) =>
      when(isAbsent(mismatch), NOTHING, returns(concatenate(...path, mismatch))),
    );
  }

  private checkProperty({ name, optional, schema }: JsonProperty, value: Expression): Expression {
    // `ownProperty` is slower, and matters only for a name that every object inherits.
    const property =
      name in {} ? callHelper(this.prelude, "ownProperty", value, literal(name)) : get(value, name);
    const missing = optional ? NOTHING : returns(literal(`${stepTo(name)} is missing`));
    return bind("property", property, (part) =>
      when(isType(part, "undefined"), missing, this.checkPart(schema, part, stepTo(name))),
    );
  }

  private checkInside(schema: JsonSchema, value: Expression): Expression | undefined {
    switch (schema.kind) {
      case "array": {
        const index = newVariable("index");
        const turn = (item: Expression): Expression =>
          sequence(
            this.checkPart(schema.element, item, "[", read(index), "]"),
            write(index, operate("+", read(index), literal(1))),
          );
        return sequence(declare(index, literal(0)), forEach(value, turn));
      }
      case "tuple": {
        const parts = schema.members.map((member, index) =>
          this.checkPart(member, get(value, index), `[${index}]`),
        );
        return sequence(...parts, NOTHING);
      }
      case "dictionary":
        return bind("keys", call(this.prelude.library.helper("enumerableKeys"), value), (keys) =>
          forEach(keys, (key) => this.checkPart(schema.element, get(value, key), '["', key, '"]')),
        );
      case "object":
        return sequence(
          ...schema.properties.map((property) => this.checkProperty(property, value)),
          NOTHING,
        );
      default:
        return undefined;
    }
  }
}

function checkJson(prelude: Prelude, type: JsonType, value: Expression, place: string): Expression {
  if (type.schema.kind === "any") return value;
  return bind("json", value, (json) => {
    const mismatch = new Checker(prelude, type.definitions).mismatchOf(type.schema, json);
    const introduction = literal(`${place} does not match its type: $`);
    return sequence(callHelper(prelude, "requireMatch", mismatch, introduction), json);
  });
}

/** The value that a body sees. */
export function parseJson(
  prelude: Prelude,
  type: JsonType,
  text: Expression,
  place: string,
): Expression {
  return checkJson(prelude, type, invoke(builtIn(prelude, "JSON"), "parse", text), place);
}

/** Checks a result, and gives its text, which is always valid Unicode. */
export function printJson(
  prelude: Prelude,
  type: JsonType,
  value: Expression,
  place: string,
): Expression {
  const checked = checkJson(prelude, type, value, place);
  return orMismatch(invoke(builtIn(prelude, "JSON"), "stringify", checked), place, "a JSON value");
}
