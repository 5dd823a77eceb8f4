// SQL that converts values between a caller's types and those that cross into Wasm.
//
// A simple value needs only an expression. An ARRAY or RECORD gets a function of its own, since
// built-ins such as IF and COALESCE take neither.
import { required } from "../../diagnostics/diagnostic.js";
import type { BoundaryType, Field } from "../../typemap/boundary.js";
import { type Crossing, innerTypeOf, needsConversion, presentType, unfrozen } from "./crossing.js";
import { abiNameOf } from "./layout.js";
import {
  builtIn,
  fieldsOf,
  NULL,
  type Procedure,
  type Step,
  type Term,
  variable,
} from "./psql/syntax.js";
import {
  arrayElement,
  JSON_TEXT,
  recordFields,
  simple,
  type SqlType,
  sqlTypeOf,
} from "./sql-types.js";

type Direction = "in" | "out";

const VALUE = variable("value");
const ZERO: Term = { kind: "literal", text: "0", value: 0 };

/** What crosses in place of NULL. Wasm never looks at it. */
function fillerOf(type: SqlType): Term {
  if (type.kind === "record")
    return builtIn("ROW", ...type.fields.map((field) => fillerOf(field.type)));
  if (type.kind === "array") return { kind: "cast", of: builtIn("CREATE_ARRAY", ZERO), type };
  if (type.name === JSON_TEXT) return { kind: "literal", text: "'null'", value: "null" };
  const name = abiNameOf(type.name);
  if (name === "string") return { kind: "literal", text: "''", value: "" };
  if (name === "list<u8>") return { kind: "literal", text: "''", value: new Uint8Array() };
  return name === "s64" ? { kind: "literal", text: "0", value: 0n } : ZERO;
}

export class Conversions {
  /** Each comes after those that it calls. */
  readonly procedures: Procedure[] = [];
  private readonly names = new Map<string, string>();

  constructor(
    private readonly owner: string,
    private readonly crossing: Crossing,
  ) {}

  /** The arguments of a Wasm function, from variables that are named as the parameters are. */
  toArguments(parameters: readonly Field[]): Term[] {
    return parameters.flatMap(({ databaseName, type }) => {
      const present = presentType(type);
      const term = variable(databaseName);
      return present ? this.toFlagAndValue(present, term) : [this.convert("in", type, term)];
    });
  }

  /** The columns of a caller, from those of a Wasm function. */
  toColumns(columns: readonly Field[], terms: readonly Term[]): Term[] {
    const left = [...terms];
    const next = (): Term => required(left.shift(), "another column");
    return columns.map(({ type }) => {
      const present = presentType(type);
      return present
        ? this.fromFlagAndValue(present, next(), next())
        : this.convert("out", type, next());
    });
  }

  /** If the type is nullable, `term` is evaluated twice. */
  convert(direction: Direction, given: BoundaryType, term: Term): Term {
    const type = unfrozen(given);
    if (!needsConversion(type, this.crossing)) return term;
    const present = presentType(type);
    if (present && direction === "in") return builtIn("ROW", ...this.toFlagAndValue(present, term));
    if (present) {
      const [flag = NULL, value = NULL] = fieldsOf(term, innerTypeOf(type, this.crossing));
      return this.fromFlagAndValue(present, flag, value);
    }
    const [, target] = this.ends(direction, type);
    if (target.kind === "simple") return { kind: "cast", of: term, type: target };
    return { kind: "call", name: this.procedure(direction, type, false), terms: [term] };
  }

  /** The types that a value has before and after. */
  private ends(direction: Direction, type: BoundaryType): [SqlType, SqlType] {
    const [outer, inner] = [sqlTypeOf(type), innerTypeOf(type, this.crossing)];
    return direction === "in" ? [outer, inner] : [inner, outer];
  }

  private toFlagAndValue(type: BoundaryType, term: Term): Term[] {
    const inner = innerTypeOf(type, this.crossing);
    const value: Term =
      inner.kind === "simple"
        ? builtIn("COALESCE", this.convert("in", type, term), fillerOf(inner))
        : { kind: "call", name: this.procedure("in", type, true), terms: [term] };
    return [{ kind: "isNotNull", of: term }, value];
  }

  private fromFlagAndValue(type: BoundaryType, flag: Term, value: Term): Term {
    if (sqlTypeOf(type).kind === "simple")
      return this.convert("out", type, builtIn("IF", flag, value, NULL));
    return { kind: "call", name: this.procedure("out", type, true), terms: [flag, value] };
  }

  /** Defines the function for an ARRAY or RECORD once, and gives its name. */
  private procedure(direction: Direction, type: BoundaryType, nullable: boolean): string {
    const [before, after] = this.ends(direction, type);
    const from = { ...before, nullable: nullable && direction === "in" };
    const result = { ...after, nullable: nullable && direction === "out" };
    const key = JSON.stringify([direction, nullable, from, result]);
    const known = this.names.get(key);
    if (known !== undefined) return known;
    const flag = nullable && direction === "out" ? [{ name: "present", type: simple("BOOL") }] : [];
    const forNull: Step =
      direction === "in"
        ? { kind: "return", when: { kind: "isNull", of: VALUE }, value: fillerOf(result) }
        : { kind: "return", when: { kind: "not", of: variable("present") }, value: NULL };
    const { variables, steps } = this.convertParts(direction, type);
    const name = `${this.owner}__${direction}${this.procedures.length + 1}`;
    this.names.set(key, name);
    this.procedures.push({
      kind: "procedure",
      name,
      parameters: [...flag, { name: "value", type: from }],
      result,
      variables,
      steps: nullable ? [forNull, ...steps] : steps,
    });
    return name;
  }

  private convertParts(
    direction: Direction,
    type: BoundaryType,
  ): Pick<Procedure, "variables" | "steps"> {
    const giving = (value: Term): Step => ({ kind: "return", value });
    if (!needsConversion(type, this.crossing)) return { variables: [], steps: [giving(VALUE)] };
    const [from, result] = this.ends(direction, type);
    const element = arrayElement(type);
    if (!element) {
      const fields = recordFields(type) ?? [];
      const parts = fieldsOf(VALUE, from).map((term, index) =>
        this.convert(direction, required(fields[index], "a field").type, term),
      );
      return { variables: [], steps: [giving(builtIn("ROW", ...parts))] };
    }
    const item: Term = { kind: "element", of: VALUE, index: variable("position") };
    const empty = builtIn("CREATE_ARRAY", builtIn("LENGTH", VALUE));
    const value = this.convert(direction, element, item);
    return {
      variables: [{ name: "result", type: result }],
      steps: [
        { kind: "assign", variable: "result", value: empty },
        { kind: "fill", variable: "result", index: "position", value },
        giving(variable("result")),
      ],
    };
  }
}
