// Checking a `Json<T>` against its `T`, in Node.
import { required } from "../../../../diagnostics/diagnostic.js";
import type { JsonProperty, JsonSchema } from "../../../../typemap/boundary.js";
import type { JsonType } from "../../../../typemap/glue/json.js";
import { type Check, Mismatch } from "./mismatch.js";

const DEEPEST = 1000;

/** The rest of a path and what is wrong there, or `undefined` for a match. */
type Finding = string | undefined;

export function documentCheck({ schema, definitions }: JsonType, place: string): Check {
  const matcher = new Matcher(definitions);
  return (value) => {
    const finding = matcher.find(schema, value, 0);
    if (finding === undefined) return value;
    throw new Mismatch(`${place} does not match its type: $${finding}`);
  };
}

/** Not an array, and not a built-in such as a `Map`, which has no JSON form. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function first<Item>(items: Iterable<Item>, find: (item: Item) => Finding): Finding {
  for (const item of items) {
    const finding = find(item);
    if (finding !== undefined) return finding;
  }
  return undefined;
}

class Matcher {
  constructor(private readonly definitions: JsonType["definitions"]) {}

  find(schema: JsonSchema, value: unknown, depth: number): Finding {
    if (depth > DEEPEST) throw new Mismatch(`a document is nested more than ${DEEPEST} deep`);
    const inPart = (part: JsonSchema, item: unknown, step: string | number): Finding => {
      const finding = this.find(part, item, depth + 1);
      return finding && (typeof step === "number" ? `[${step}]` : step) + finding;
    };
    switch (schema.kind) {
      case "any":
        return undefined;
      case "named":
        return this.find(required(this.definitions[schema.name], schema.name), value, depth);
      case "null":
        return value === null ? undefined : " is not null";
      case "literal":
        return value === schema.value ? undefined : ` is not ${JSON.stringify(schema.value)}`;
      case "number":
        return Number.isFinite(value) ? undefined : " is not a number";
      case "boolean":
      case "string":
        return typeof value === schema.kind ? undefined : ` is not a ${schema.kind}`;
      case "union":
        return this.#inUnion(schema.members, value, depth);
      case "array":
        if (!Array.isArray(value)) return " is not an array";
        return first(value.keys(), (index) => inPart(schema.element, value[index], index));
      case "tuple": {
        const { length } = schema.members;
        if (!Array.isArray(value) || value.length !== length)
          return ` is not an array of ${length} elements`;
        return first(schema.members.entries(), ([index, part]) =>
          inPart(part, value[index], index),
        );
      }
      case "dictionary":
        if (!isPlainObject(value)) return " is not an object";
        return first(Object.entries(value), ([key, item]) =>
          inPart(schema.element, item, `["${key}"]`),
        );
      case "object":
        if (!isPlainObject(value)) return " is not an object";
        return first(schema.properties, ({ name, optional, schema: part }) => {
          const item = ownProperty(value, name);
          if (item !== undefined) return inPart(part, item, `.${name}`);
          return optional ? undefined : `.${name} is missing`;
        });
    }
  }

  /** Reports on the member that the value resembles, if there is one. */
  #inUnion(members: readonly JsonSchema[], value: unknown, depth: number): Finding {
    const findings: string[] = [];
    for (const member of members) {
      const finding = this.#hasOtherTag(member, value) ? "" : this.find(member, value, depth);
      if (finding === undefined) return undefined;
      findings.push(finding);
    }
    return findings.find((finding) => /^[.[]/.test(finding)) ?? " is none of its alternatives";
  }

  /** Literal properties rule a member out before its other parts, which may be large, are visited. */
  #hasOtherTag(member: JsonSchema, value: unknown): boolean {
    const schema = member.kind === "named" ? this.definitions[member.name] : member;
    if (schema?.kind !== "object" || !isPlainObject(value)) return false;
    const differs = ({ name, optional, schema: part }: JsonProperty): boolean =>
      part.kind === "literal" && !optional && value[name] !== part.value;
    return schema.properties.some(differs);
  }
}

function ownProperty(object: Record<string, unknown>, name: string): unknown {
  return Object.hasOwn(object, name) ? object[name] : undefined;
}
