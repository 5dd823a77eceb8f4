// U01xx: source files, annotations and signatures.
import { type Diagnostic, error, warning } from "../diagnostic.js";

/** What TypeScript says of working JavaScript: an implicit `any`, a possible `null`, a loose use of a value. */
const OF_STRICTNESS =
  /^(70\d\d|1804[6-9]|253[123]|2683|2322|2339|2345|236[2357]|2454|2538|255[45]|2769)$/;

export function typeError(message: string, code: number): Diagnostic {
  const advice = OF_STRICTNESS.test(String(code))
    ? "if this is JavaScript that works as it is, start the file with `// @ts-nocheck`; only a UDF's own signature needs types"
    : undefined;
  return error("U0101", `${message} (TS${code})`, advice);
}

export function unsupportedType(type: string, advice: string): Diagnostic {
  return error("U0102", `\`${type}\` has no database type`, advice);
}

export function unreadableFile(path: string, reason: string, advice?: string): Diagnostic {
  return error("U0103", `cannot read ${path}: ${reason}`, advice);
}

export function noFunctions(files: string): Diagnostic {
  return error(
    "U0104",
    `there is no function to compile in ${files}`,
    "put `/** @udf */` above an exported function, or `/** @aggregate */` above an aggregate",
  );
}

export function badAnnotation(problem: string, advice: string): Diagnostic {
  return error("U0105", problem, advice);
}

export function badDeclaration(problem: string, advice: string): Diagnostic {
  return error("U0106", problem, advice);
}

export function nameCollision(what: string, databaseName: string, advice: string): Diagnostic {
  return error("U0107", `two ${what} have the database name \`${databaseName}\``, advice);
}

export function badName(name: string, limit: number, tag: string): Diagnostic {
  return error(
    "U0108",
    `\`${name}\` cannot be a name in the database`,
    `write \`@${tag} other_name\`, with at most ${limit} letters, digits and underscores`,
  );
}

export function typeTooLarge(limit: string): Diagnostic {
  return error(
    "U0109",
    `this type is past the limit of ${limit}`,
    "flatten it, or pass it as `Json`",
  );
}

export function noSources(): Diagnostic {
  return error(
    "U0110",
    "no source file was given, and there is no udfs.ts or udfs/ here",
    "name a file, list `sources` in udfc.json, or start a project with `udfc init`",
  );
}

export function badConfiguration(path: string, problem: string, advice?: string): Diagnostic {
  return error("U0111", `${path}: ${problem}`, advice ?? "docs/configuration.md lists the keys");
}

export function sourceTooDeep(): Diagnostic {
  return error(
    "U0112",
    "the source is nested too deeply for TypeScript to read",
    "split the longest expression into several statements",
  );
}

export function unknownEnvironment(name: string, known: readonly string[]): Diagnostic {
  const advice =
    known.length > 0
      ? `choose from ${known.join(", ")}`
      : "list it under `environments` in udfc.json";
  return error("U0113", `there is no environment named \`${name}\``, advice);
}

export function unknownTarget(name: string): Diagnostic {
  return error("U0114", `there is no target named \`${name}\``, "choose scylla or singlestore");
}

export function remoteLeftOut(name: string): Diagnostic {
  return warning("U0115", `\`${name}\` is \`@remote\`, and is left out`);
}
