// U035x to U039x: what SingleStore cannot do, and its limits.
import { type Diagnostic, error, warning } from "../diagnostic.js";

export function needsMerge(name: string): Diagnostic {
  return error(
    "U0350",
    `SingleStore merges the states of its partitions, and \`${name}\` has no \`merge\``,
    "add `merge: (a, b) => ...`, which combines two states",
  );
}

export function generatedNameTaken(name: string, owner: string): Diagnostic {
  return error(
    "U0351",
    `\`${name}\` is also the name of a function that udfc makes for \`${owner}\``,
    "rename one of them, as `@udf other_name` does",
  );
}

export function badExtensionName(name: string): Diagnostic {
  return error(
    "U0352",
    `${JSON.stringify(name)} cannot name an extension`,
    "use up to 64 letters, digits and underscores, starting with a letter",
  );
}

export function remoteInExtension(name: string): Diagnostic {
  return error(
    "U0353",
    `an extension cannot hold the external function \`${name}\``,
    "move it to another file, and build that without `--extension`",
  );
}

export function builtInName(name: string): Diagnostic {
  return error(
    "U0354",
    `SingleStore has a built-in function \`${name}\`, and refuses another of that name`,
    `give it another name after the tag, as in \`@udf my_${name}\``,
  );
}

export function unknownVersion(version: string): Diagnostic {
  return error(
    "U0355",
    `\`${version}\` is not a SingleStore release that udfc can build for`,
    "give 7.9 or later, such as `8.1` or `9.0`",
  );
}

export function badCollation(name: string): Diagnostic {
  return error(
    "U0356",
    `${JSON.stringify(name)} is not a collation that can hold every string`,
    "give one of utf8mb4, such as `utf8mb4_bin` or `utf8mb4_general_ci`",
  );
}

export function extensionsMissing(): Diagnostic {
  return error("U0357", "SingleStore has no extensions before 8.5", "build without `--extension`");
}

export function takesNoNull(names: readonly string[]): Diagnostic {
  return warning(
    "U0360",
    `SingleStore cannot pass NULL to ${names.map((name) => `\`${name}\``).join(", ")}`,
    "filter with `WHERE x IS NOT NULL`, or pass `COALESCE(x, ...)`",
  );
}

export function needsSpecialCall(name: string, call: string): Diagnostic {
  return warning(
    "U0361",
    `the state of \`${name}\` can grow, so no wrapper can convert its arguments and result`,
    `call it as ${call}`,
  );
}

export function joinsInSql(name: string, query: string): Diagnostic {
  return warning(
    "U0363",
    `\`${name}\` is a table function in SQL, which SingleStore is not known to join to a table`,
    `join the Wasm function itself: ${query}`,
  );
}

export function likelyBuiltInName(name: string): Diagnostic {
  const message = `a SingleStore that has the built-in function \`${name}\` refuses another of that name`;
  return warning("U0364", message, builtInName(name).help);
}

/** For a server that refuses an aggregate with JSON beside `STATE HANDLE`. */
export function withJsonAsText(refusal: Diagnostic): Diagnostic {
  return {
    ...refusal,
    help: 'if it is the JSON that is refused, set `"jsonAsText": true` in udfc.json',
  };
}

export function moduleTooLarge(name: string, bytes: number, limit: number): Diagnostic {
  return warning(
    "U0370",
    `the module of \`${name}\` has ${bytes} bytes, and SingleStore's default limit is ${limit}`,
    "raise `wasm_max_raw_module_size`, `wasm_max_compiled_module_size` and `max_allowed_packet`",
  );
}

export function memoryTooLarge(name: string, bytes: number, limit: number): Diagnostic {
  return warning(
    "U0371",
    `\`${name}\` needs ${bytes} bytes of memory, and SingleStore allows ${limit}`,
    `set \`wasm_max_linear_memory_size\` to at least ${bytes}`,
  );
}

export function manyParameters(name: string, count: number): Diagnostic {
  return warning(
    "U0372",
    `\`${name}\` takes ${count} Wasm values, and SingleStore is known to pass only up to 16`,
    "if the server refuses it, pass some arguments together as `Json<T>`",
  );
}

export function cannotGrow(name: string, bytes: number): Diagnostic {
  return warning(
    "U0373",
    `\`${name}\` cannot ask for ${bytes} bytes of memory: an aggregate has no GROW TO`,
    "check on your server that its states can pass the default of 16 MiB",
  );
}

export function zoneNotUtc(column: string, reason: string): Diagnostic {
  return error(
    "U0380",
    `moving the TIMESTAMP column \`${column}\` would shift its values: ${reason}`,
    "use a DATETIME column, leave it out with --columns, or set the server's `default_time_zone` to +00:00",
  );
}
