// Whether ScyllaDB would take some columns as a function's arguments. It converts nothing: a column
// fits if its bytes are those of the parameter.
import * as report from "../../../../diagnostics/catalogue/tables.js";
import { at, type Diagnostic, required, UdfcError } from "../../../../diagnostics/diagnostic.js";
import type {
  BoundaryType,
  BoundaryValue,
  Field,
  RecordType,
} from "../../../../typemap/boundary.js";
import { describeType } from "../../../../typemap/describe.js";
import type { Signature } from "../../../../typemap/signature.js";
import type { Column, Fit } from "../../../contract/table.js";
import { coreOf, fieldType, quoteName, recordsWithin, signatureType } from "../../cql.js";
import { Codec } from "../../host/codec.js";
import { parseCqlType, printCanonical, printThawed } from "../cql-type.js";
import type { Session } from "../session.js";

/** For a parameter, the other columns whose bytes it can read. A `blob` takes any. */
const SAME_BYTES: Readonly<Record<string, readonly string[]>> = {
  text: ["ascii"],
  uuid: ["timeuuid"],
  varint: ["int", "bigint"],
  bigint: ["counter", "timestamp"],
  timestamp: ["bigint"],
};
const NUMBERS = ["tinyint", "smallint", "int", "bigint", "varint", "float", "double", "decimal"];

function fieldsText({ fields }: RecordType): string {
  const each = fields.map(
    ({ databaseName, type }) => `${databaseName} ${printThawed(parseCqlType(fieldType(type)))}`,
  );
  return `(${each.join(", ")})`;
}

/** A type of one name whose fields on the server are not those of the source. */
function alteredTypes(parameter: BoundaryType, column: BoundaryType): Diagnostic[] {
  const current = recordsWithin([column]);
  return recordsWithin([parameter]).flatMap((record) => {
    const found = current.find(({ databaseName }) => databaseName === record.databaseName);
    if (!found || fieldsText(found) === fieldsText(record)) return [];
    return [report.typeAltered(record.databaseName, fieldsText(found), fieldsText(record))];
  });
}

function judge(parameter: Field, column: Column): Diagnostic[] {
  const type = required(column.type, "a readable column");
  const [wanted, given] = [signatureType(parameter.type), column.declared].map(parseCqlType);
  if (!wanted || !given) return [];
  const [wantedText, givenText] = [printCanonical(wanted), printCanonical(given)];
  const mismatch = {
    column: column.name,
    declared: column.declared,
    parameter: parameter.name,
    wanted: wantedText,
  };
  if (wantedText === givenText) {
    const isLoose = given.isUserDefined && !given.isFrozen;
    return [
      ...alteredTypes(parameter.type, type),
      ...(isLoose ? [report.typeNotFrozen(column.name)] : []),
    ];
  }
  if (wantedText === "blob" || SAME_BYTES[wantedText]?.includes(givenText)) return [];
  const [record] = recordsWithin([type]).slice(-1);
  const declare = record
    ? `declare it with the type that \`udfc pull\` writes for \`${record.databaseName}\``
    : `declare it as \`${describeType(type)}\``;
  if (printThawed(wanted) === printThawed(given)) {
    const reason = "a frozen collection and a plain one are different types";
    const fix = record ? `${given.isFrozen ? "wrap it in" : "remove its"} \`Frozen<>\`` : declare;
    return [report.columnRefused(mismatch, reason, fix)];
  }
  if (NUMBERS.includes(wantedText) && NUMBERS.includes(givenText)) {
    const cast = `CAST(${quoteName(column.name)} AS ${wantedText})`;
    return [
      report.columnRefused(
        mismatch,
        "the server does not widen or narrow a number",
        `${declare}, or pass \`${cast}\``,
      ),
    ];
  }
  return [report.columnRefused(mismatch, "the server converts no argument", declare)];
}

export async function fit(
  session: Pick<Session, "qualify">,
  table: string,
  signature: Signature,
  columns: readonly Column[],
): Promise<Fit> {
  const pairs = signature.parameters.map((parameter, index) => {
    const column = required(columns[index], "a column for each parameter");
    return { parameter, column, type: required(column.type, "a readable column") };
  });
  const codec = await Codec.for(pairs.flatMap(({ parameter, type }) => [parameter.type, type]));
  const converters = pairs.map(({ parameter, type }) => (value: BoundaryValue) => {
    const bytes = codec.encode(type, value, "it");
    try {
      return codec.decode(parameter.type, bytes);
    } catch (cause) {
      if (!(cause instanceof SyntaxError) || coreOf(parameter.type).kind !== "json") throw cause;
      throw new UdfcError(report.unusableValue(`it is not valid JSON: ${cause.message}`));
    }
  });
  const call = `${session.qualify(signature.databaseName)}(${columns.map(({ name }) => quoteName(name)).join(", ")})`;
  return {
    diagnostics: pairs
      .flatMap(({ parameter, column }) => judge(parameter, column))
      .map((one) => at(signature.span, one)),
    select: `SELECT ${call} FROM ${session.qualify(table)}`,
    converters,
  };
}
