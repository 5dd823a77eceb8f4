// U030x to U034x: what ScyllaDB cannot do, or does in a way that may surprise.
import { type Diagnostic, error, warning } from "../diagnostic.js";

export function unknownVersion(version: string): Diagnostic {
  return error(
    "U0301",
    `\`${version}\` is not a ScyllaDB release that udfc can build for`,
    "give 5.2 or later, such as `5.4` or `2025.1`",
  );
}

export function nestedCounter(): Diagnostic {
  return error(
    "U0302",
    "ScyllaDB does not allow a `Counter` inside a collection, tuple or user-defined type",
    "use `bigint`",
  );
}

export function unorderedDuration(): Diagnostic {
  return error(
    "U0303",
    "ScyllaDB does not allow a `Duration` in an element of a set or a key of a map",
    "use an array",
  );
}

export function vectorTooLong(length: number, limit: number): Diagnostic {
  return error(
    "U0304",
    `a ScyllaDB vector has 1 to ${limit} elements, not ${length}`,
    "use an array or a `Uint8Array`",
  );
}

export function vectorsMissing(): Diagnostic {
  return error(
    "U0305",
    "ScyllaDB has no vector type before 2025.2",
    "use an array, or build for a later release",
  );
}

export function emptyType(): Diagnostic {
  return error("U0306", "a ScyllaDB tuple or user-defined type needs at least one field");
}

export function reservedName(name: string): Diagnostic {
  return error(
    "U0307",
    `a ScyllaDB function cannot be named \`${name}\`, because its module exports that name already`,
    "give it another name after the tag, as in `@udf other_name`",
  );
}

export function partNameTaken(name: string, aggregate: string): Diagnostic {
  return error(
    "U0308",
    `the aggregate \`${aggregate}\` needs the name \`${name}\` for one of its functions`,
    "give this function another name after the tag, as in `@udf other_name`",
  );
}

export function remoteFunction(name: string): Diagnostic {
  return error(
    "U0309",
    `ScyllaDB cannot call the \`@remote\` function \`${name}\``,
    "leave it out with `--skip-remote`, or remove `@remote` to compile it",
  );
}

export function unreadableTypeName(name: string): Diagnostic {
  return error(
    "U0310",
    `ScyllaDB cannot read back a type named \`${name}\`, which would stop schema changes on the whole cluster`,
    `give the interface another database name with a tag above it, as in \`/** @udt my_${name} */\``,
  );
}

export function nullInSetOrMap(): Diagnostic {
  return warning(
    "U0320",
    "a ScyllaDB set or map cannot hold NULL, so returning one that does is a TypeError",
    "leave such entries out, or return an array of pairs",
  );
}

export function hiddenByBuiltIn(name: string, quoted: string): Diagnostic {
  return warning(
    "U0321",
    `ScyllaDB has a built-in function \`${name}\`, which a query may reach instead of this one`,
    `call it as \`keyspace.${quoted}(...)\`, or rename it with \`@udf other_name\``,
  );
}

export function tooLargeToLoad(
  name: string,
  pages: number,
  limit: number,
  bytes: number,
): Diagnostic {
  return warning(
    "U0322",
    `\`${name}\` starts with ${pages} pages of memory, and ScyllaDB allows ${limit}, so it will refuse the function`,
    `raise \`wasm_udf_memory_limit\` above ${bytes} bytes on every node`,
  );
}

const MOST_NAMED = 5;
const SMALLEST_NAMED = 16 * 1024;

/** `sizes` has the largest first. */
export function largestConstants(
  sizes: readonly { readonly name: string; readonly bytes: number }[],
): Diagnostic["notes"] {
  return sizes
    .slice(0, MOST_NAMED)
    .filter(({ bytes }) => bytes >= SMALLEST_NAMED)
    .map(({ name, bytes }) => ({
      message: `\`${name}\` takes about ${Math.round(bytes / 1024)} KiB`,
    }));
}

export function notReused(name: string, pages: number, limit: number, bytes: number): Diagnostic {
  return warning(
    "U0323",
    `\`${name}\` starts with ${pages} pages of memory, and ScyllaDB reuses at most ${limit}, so it will load the module again for every row`,
    `raise \`wasm_cache_instance_size_limit\` above ${bytes} bytes on every node`,
  );
}

export function cannotRetire(): Diagnostic {
  return warning(
    "U0324",
    "with these limits a module cannot grow past the cache's limit, so it cannot retire before its fuel runs out",
    "keep `wasm_udf_memory_limit` at or above `wasm_cache_instance_size_limit`",
  );
}

export function statementTooLarge(name: string, bytes: number, limit: number): Diagnostic {
  return warning(
    "U0325",
    `the statement for \`${name}\` has ${bytes} bytes, and a ScyllaDB schema change holds about ${limit}`,
    "raise `schema_commitlog_segment_size_in_mb` to over four times the statement's size",
  );
}

export function tooLargeForCqlsh(name: string, bytes: number): Diagnostic {
  return warning(
    "U0326",
    `the statement for \`${name}\` has ${bytes} bytes, a size at which cqlsh can be slow`,
    "send it with `udfc deploy`, or at least keep its body on one line",
  );
}

export function cutByCqlsh(name: string): Diagnostic {
  return warning(
    "U0327",
    `a name in the statement for \`${name}\` holds \`/*\` or \`*/\`, where cqlsh cuts a script`,
    "send it with `udfc deploy`, or give the field another name with `@column`",
  );
}

export function needsQuotes(
  name: string,
  quoted: string,
  faults: { readonly isSelector: boolean; readonly breaksDump: boolean },
): Diagnostic {
  const otherwise = faults.isSelector ? `, or it reaches CQL's own ${name.toUpperCase()}` : "";
  const dump = faults.breaksDump ? "; and a schema dump that holds it does not restore" : "";
  return warning(
    "U0328",
    `a ScyllaDB query must call \`${name}\` in quotes, as ${quoted}(...)${otherwise}${dump}`,
    "give it another name after the tag, as in `@udf other_name`",
  );
}

export function needsExactColumn(
  aggregate: string,
  parameter: string,
  type: string,
  other: string,
): Diagnostic {
  return warning(
    "U0329",
    `in a parallel query, \`${aggregate}\` takes only a \`${type}\` column for \`${parameter}\`, and fails on ${other} column`,
    "declare the parameter as its column is declared, or build with `--no-parallel`",
  );
}

export function losesPartialResults(aggregate: string): Diagnostic {
  return warning(
    "U0330",
    `before 2025.1.4, ScyllaDB can lose partial results as it merges \`${aggregate}\` in a parallel query (scylladb#20662)`,
    "upgrade the server, or build with `--no-parallel`",
  );
}

export function undumpableParameter(aggregate: string, parameter: string): Diagnostic {
  return warning(
    "U0331",
    `ScyllaDB's schema dump cannot restore \`${aggregate}\`, because \`${parameter}\` is a user-defined type or a frozen collection`,
    "take its parts as separate parameters, or run `udfc deploy` after a restore",
  );
}
