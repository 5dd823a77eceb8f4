// What SingleStore cannot do with a signature.
import * as catalogue from "../../diagnostics/catalogue/singlestore.js";
import { at, type Diagnostic, inSourceOrder } from "../../diagnostics/diagnostic.js";
import type { BoundaryType } from "../../typemap/boundary.js";
import type { Signature } from "../../typemap/signature.js";
import type { TargetOptions } from "../target.js";
import { partsOf, unfrozen } from "./crossing.js";
import { checkExternal, isRemote } from "./external/index.js";
import { objectsOf } from "./objects.js";
import { decimalLimits, recordFields, WIDEST_DECIMAL } from "./sql-types.js";

function checkType(given: BoundaryType): Diagnostic[] {
  const type = unfrozen(given);
  if (recordFields(type)?.length === 0) return [catalogue.emptyRecord()];
  if (type.kind !== "decimal") return partsOf(type).flatMap(checkType);
  const { precision, scale } = decimalLimits(type);
  const fits = precision <= WIDEST_DECIMAL.precision && scale <= WIDEST_DECIMAL.scale;
  return fits ? [] : [catalogue.decimalTooWide(precision, scale)];
}

function checkSignature(signature: Signature): Diagnostic[] {
  const types = signature.parameters.map(({ type }) => type);
  types.push(signature.kind === "table" ? signature.row : signature.result);
  const problems = types.flatMap(checkType);
  if (signature.kind !== "aggregate") return problems;
  // No SQL type holds a state's decimals, so any precision will do.
  const { code } = catalogue.emptyRecord();
  problems.push(...checkType(signature.state).filter((problem) => problem.code === code));
  return signature.hasMerge ? problems : [...problems, catalogue.needsMerge(signature.name)];
}

function checkNames(signatures: readonly Signature[], options: TargetOptions): Diagnostic[] {
  const byName = new Map(signatures.map((each) => [each.databaseName.toLowerCase(), each]));
  return signatures.flatMap((owner) =>
    (isRemote(owner) ? [] : objectsOf(owner, options)).flatMap(({ name }) => {
      const other = byName.get(name.toLowerCase());
      if (!other || name === owner.databaseName) return [];
      return [at(other.span, catalogue.generatedNameTaken(name, owner.name))];
    }),
  );
}

export function check(signatures: readonly Signature[], options: TargetOptions): Diagnostic[] {
  const own = signatures.flatMap((signature) => [
    ...checkSignature(signature).map((problem) => at(signature.span, problem)),
    ...checkExternal(signature, options),
  ]);
  return inSourceOrder([...own, ...checkNames(signatures, options)]);
}
