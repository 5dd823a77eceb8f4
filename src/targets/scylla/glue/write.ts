// Glue that checks what a body gave, and encodes it.
import { required } from "../../../diagnostics/diagnostic.js";
import {
  bind,
  call,
  choose,
  declare,
  forEach,
  get,
  literal,
  native,
  newVariable,
  operate,
  read,
  sequence,
  when,
  write,
} from "../../../ir/build.js";
import type { Expression } from "../../../ir/source.js";
import type { BoundaryType, ScalarName } from "../../../typemap/boundary.js";
import {
  checkObject,
  checkTuple,
  isAbsent,
  isWithin,
  mismatch,
  type Prelude,
} from "../../../typemap/glue/checks.js";
import {
  checkVector,
  type CollectionType,
  withContents,
} from "../../../typemap/glue/collections.js";
import { withDecimalParts } from "../../../typemap/glue/decimals.js";
import { printJson } from "../../../typemap/glue/json.js";
import { checkEnumeration, toPlain } from "../../../typemap/glue/scalars.js";
import type { TableSignature } from "../../../typemap/signature.js";
import { coreOf, EPOCH_DAY, isNullable, NUMBER_SIZES, partsOf } from "../cql.js";
import { orderOf } from "./order.js";
import { lasting } from "../../../typemap/glue/lasting.js";
import { apart, wire } from "./wire.js";

const RESULT = "the result";

/** A value that is one number or one run of bytes, and so needs no buffer as a whole result. */
interface Simple {
  readonly form: "Bits" | "Text" | "Blob";
  readonly plain: Expression;
  /** The size of bits. */
  readonly rest: readonly number[];
}

interface Part {
  readonly type: BoundaryType;
  readonly key: string | number;
}

export class Writer {
  /** An aggregate's state is not `sorted`: it keeps the order of insertion, as it would in Node. */
  constructor(
    private readonly prelude: Prelude,
    private readonly sorted: boolean,
  ) {}

  /** The packed form of a whole result. */
  give(type: BoundaryType, result: Expression, place = RESULT): Expression {
    return lasting([result], (value) => {
      const simple = this.simple(type, value, place);
      const present = simple
        ? lasting([simple.plain], (plain) => this.wire(`give${simple.form}`, plain, ...simple.rest))
        : this.buffered(this.writePresent(type, value, place));
      return isNullable(type) ? choose(isAbsent(value), this.wire("nullValue"), present) : present;
    });
  }

  /** The packed list of a table function's rows, from an array or a generator. */
  giveRows({ row, rowForm }: TableSignature, result: Expression): Expression {
    const [column] = row.fields;
    const writeRow = (value: Expression): Expression => {
      if (rowForm === "value")
        return this.enclosed(this.write(required(column, "a column").type, value, "a row"));
      const elements = row.fields.map(({ type }) => type);
      return this.write(rowForm === "object" ? row : { kind: "tuple", elements }, value, "a row");
    };
    return lasting([result], (value) => {
      const iterable = choose(
        operate("inherits", value, literal("$seek")),
        value,
        call(this.prelude.library.helper("stepThrough"), value),
      );
      const source = choose(
        operate("isObject", value),
        iterable,
        mismatch(RESULT, "an array or generator of rows"),
      );
      return lasting([source], (rows) =>
        this.buffered(this.counted((visit) => forEach(rows, (each) => visit(writeRow(each))))),
      );
    });
  }

  private wire(name: string, ...values: (Expression | number)[]): Expression {
    return wire(this.prelude, name, ...values);
  }

  private buffered(writing: Expression): Expression {
    return sequence(this.wire("begin"), writing, this.wire("finish"));
  }

  private enclosed(...steps: Expression[]): Expression {
    return bind("opened", this.wire("open"), (opened) =>
      sequence(...steps, this.wire("close", opened)),
    );
  }

  private bitsOf(name: ScalarName, plain: Expression, place: string): Expression {
    if (name === "bigint" || name === "counter") return plain;
    if (name === "float" || name === "double") return this.wire(`${name}Bits`, plain);
    if (name !== "date") return this.wire("integerBits", plain);
    return bind("days", plain, (days) =>
      choose(
        isWithin(days, -EPOCH_DAY, EPOCH_DAY - 1),
        this.wire("integerBits", operate("+", days, literal(EPOCH_DAY))),
        mismatch(place, "within the range of a CQL date"),
      ),
    );
  }

  private simple(declared: BoundaryType, value: Expression, place: string): Simple | undefined {
    const type = coreOf(declared);
    if (type.kind === "enumeration")
      return { form: "Text", plain: checkEnumeration(type, value, place), rest: [] };
    if (type.kind === "json")
      return { form: "Text", plain: printJson(this.prelude, type, value, place), rest: [] };
    if (type.kind !== "scalar" || type.name === "varint" || type.name === "duration")
      return undefined;
    const plain = toPlain(this.prelude, type.name, value, place);
    const size = NUMBER_SIZES[type.name];
    if (size !== undefined)
      return { form: "Bits", plain: this.bitsOf(type.name, plain, place), rest: [size] };
    return {
      form: type.name === "text" || type.name === "ascii" ? "Text" : "Blob",
      plain,
      rest: [],
    };
  }

  private write(type: BoundaryType, given: Expression, place: string): Expression {
    return bind("value", given, (value) => {
      const present = this.writePresent(type, value, place);
      return isNullable(type) ? when(isAbsent(value), this.wire("writeNull"), present) : present;
    });
  }

  private writePresent(declared: BoundaryType, value: Expression, place: string): Expression {
    const simple = this.simple(declared, value, place);
    if (simple) return this.wire(`write${simple.form}`, simple.plain, ...simple.rest);
    const type = coreOf(declared);
    switch (type.kind) {
      case "decimal":
        return withDecimalParts(this.prelude, type, value, place, (digits, scale) =>
          this.wire("writeDecimal", digits, scale),
        );
      case "vector":
        return this.wire("writeVector", checkVector(this.prelude, type, value, place));
      case "tuple": {
        const parts = type.elements.map((element, key) => ({ type: element, key }));
        return this.writeFields(parts, checkTuple(value, parts.length, place), place);
      }
      case "record": {
        const parts = type.fields.map((field) => ({ type: field.type, key: field.name }));
        return this.writeFields(parts, checkObject(value, place), place);
      }
      case "list":
      case "set":
      case "map":
        return apart(`write_${type.kind}`, value, (items) =>
          this.writeCollection(type, items, place),
        );
      default:
        return type.kind === "scalar" && type.name === "duration"
          ? this.writeDuration(value, place)
          : this.wire("writeVarint", toPlain(this.prelude, "varint", value, place));
    }
  }

  private writeDuration(value: Expression, place: string): Expression {
    return bind("duration", toPlain(this.prelude, "duration", value, place), (duration) => {
      const part = (key: string, name: ScalarName): Expression =>
        toPlain(this.prelude, name, get(duration, key), `${place}.${key}`);
      return this.wire(
        "writeDuration",
        part("months", "int"),
        part("days", "int"),
        part("nanoseconds", "bigint"),
      );
    });
  }

  private writeFields(parts: readonly Part[], checked: Expression, place: string): Expression {
    const placeOf = (key: string | number): string =>
      typeof key === "number" ? `${place}[${key}]` : `${place}.${key}`;
    return apart("write_fields", checked, (value) =>
      this.enclosed(
        ...parts.map(({ type, key }) => this.write(type, get(value, key), placeOf(key))),
      ),
    );
  }

  /** Writes a collection. `each` runs `visit` on the code that writes one entry. */
  private counted(
    each: (visit: (writing: Expression) => Expression) => Expression,
    close = this.prelude.fromPrelude("scylla/natives.ts", "closeCollection"),
  ): Expression {
    // The entries are counted as they are written, since a getter could change the collection.
    const count = newVariable("count");
    const increment = write(count, operate("|", operate("+", read(count), literal(1)), literal(0)));
    return bind("opened", this.wire("openCollection"), (opened) =>
      sequence(
        declare(count, literal(0)),
        each((writing) => sequence(writing, increment)),
        call(close, opened, read(count)),
      ),
    );
  }

  private writeCollection(type: CollectionType, value: Expression, place: string): Expression {
    const names = type.kind === "map" ? ["a key", "a value"] : ["an element"];
    // The server refuses NULL in a set or map, so there it fails the check of the type itself.
    const types = partsOf(type).map((part) => (type.kind === "list" ? part : coreOf(part)));
    const writeEntry = (parts: Expression[]): Expression =>
      sequence(
        ...types.map((part, index) =>
          this.write(part, required(parts[index], "a part"), `${names[index]} of ${place}`),
        ),
      );
    const sort = (): Expression => {
      const path = `udfc_scylla::sort::close::<${orderOf(required(types[0], "a key"))}, ${types.length}>`;
      return native(path, [{ opaque: "usize" }, "Uint32"], "void");
    };
    const close = this.sorted && type.kind !== "list" ? sort() : undefined;
    return withContents(this.prelude, type, value, place, ({ each }) =>
      this.counted((visit) => each((...parts) => visit(writeEntry(parts))), close),
    );
  }
}
