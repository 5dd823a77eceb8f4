// What SingleStore cannot do with a signature.
import * as catalogue from "../../diagnostics/catalogue/singlestore.js";
import { at, type Diagnostic, inSourceOrder } from "../../diagnostics/diagnostic.js";
import type { Signature } from "../../typemap/signature.js";
import { isBuiltIn, mayBeBuiltIn } from "./built-ins.js";
import { checkExternal, isRemote } from "./external/index.js";
import { objectsOf } from "./objects.js";
import type { SingleStoreOptions } from "./options.js";
import { checkOptions } from "./server.js";

function checkMerge(signature: Signature): Diagnostic[] {
  const lacksMerge = signature.kind === "aggregate" && !signature.hasMerge;
  return lacksMerge ? [at(signature.span, catalogue.needsMerge(signature.name))] : [];
}

function checkBuiltIn({ kind, databaseName, span }: Signature): Diagnostic[] {
  if (kind === "aggregate") return [];
  if (isBuiltIn(databaseName)) return [at(span, catalogue.builtInName(databaseName))];
  return mayBeBuiltIn(databaseName) ? [at(span, catalogue.likelyBuiltInName(databaseName))] : [];
}

function checkNames(signatures: readonly Signature[], options: SingleStoreOptions): Diagnostic[] {
  const byName = new Map(signatures.map((each) => [each.databaseName.toLowerCase(), each]));
  return signatures.flatMap((owner) =>
    (isRemote(owner) ? [] : objectsOf(owner, options)).flatMap(({ name }) => {
      const other = byName.get(name.toLowerCase());
      if (!other || name === owner.databaseName) return [];
      return [at(other.span, catalogue.generatedNameTaken(name, owner.name))];
    }),
  );
}

export function check(signatures: readonly Signature[], options: SingleStoreOptions): Diagnostic[] {
  const own = signatures.flatMap((signature) => [
    ...checkMerge(signature),
    ...checkBuiltIn(signature),
    ...checkExternal(signature, options),
  ]);
  return inSourceOrder([...checkOptions(options), ...own, ...checkNames(signatures, options)]);
}
