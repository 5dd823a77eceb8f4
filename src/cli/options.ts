// Flags that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { TARGET_NAMES } from "../workspace/targets.js";
import type { TargetSettings } from "../config/index.js";
import type { TargetName } from "../targets/contract/target.js";

export interface TargetFlags {
  readonly config?: string;
  readonly keyspace?: string;
  readonly database?: string;
  readonly scyllaVersion?: string;
  readonly retire?: boolean;
  readonly fuelLimit?: number;
  readonly memoryLimit?: number;
  readonly cacheLimit?: number;
  readonly wit?: boolean;
  readonly simd?: boolean;
  readonly serviceUrl?: string;
  readonly serviceFormat?: "rowdat_1" | "json";
  readonly serviceLink?: string;
  readonly skipRemote?: boolean;
}

const ONLY_FOR: Readonly<Record<TargetName, readonly string[]>> = {
  scylla: ["scyllaVersion", "retire", "cacheLimit"],
  singlestore: ["wit", "simd", "serviceUrl", "extension"],
};

export function positiveInteger(text: string): number {
  const value = Number(text);
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new InvalidArgumentError("It must be a whole number above 0.");
}

export function targetOption(description: string): Option {
  return new Option("-t, --target <target>", description).choices(TARGET_NAMES);
}

export function examples(...lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

/** Those that change a module, or how it runs. */
export function addModuleOptions(command: Command): Command {
  return command
    .option("--config <file>", "the configuration file (default: the nearest udfc.json)")
    .option("--scylla-version <version>", "ScyllaDB: the server's release, such as 5.2 or 2025.1")
    .option("--no-retire", "ScyllaDB: keep an instance even as its fuel runs out")
    .option("--fuel-limit <units>", "the fuel that a call may use", positiveInteger)
    .option("--memory-limit <bytes>", "the memory that the server allows a module", positiveInteger)
    .option("--cache-limit <bytes>", "ScyllaDB: the largest instance it reuses", positiveInteger)
    .option("--wit", "SingleStore: write WITH WIT instead of explicit signatures")
    .option("--simd", "SingleStore: use Wasm SIMD");
}

/** A flag for each of a target's settings. */
export function addTargetOptions(command: Command): Command {
  const formats = ["rowdat_1", "json"];
  command
    .option("--keyspace <name>", "qualify names with this keyspace")
    .addOption(new Option("--database <name>", "or with this database").conflicts("keyspace"));
  return addModuleOptions(command)
    .option("--service-url <url>", "SingleStore: where `udfc serve` answers for @remote functions")
    .addOption(new Option("--service-format <format>", "their wire format").choices(formats))
    .option("--service-link <name>", "the LINK that holds their credentials")
    .option("--skip-remote", "leave @remote functions out");
}

/** The settings that were typed. A flag that `target` would ignore is wrong usage. */
export function settingsFrom(
  command: Command,
  target?: TargetName,
): TargetSettings & { readonly config?: string } {
  const flags = command.opts<TargetFlags>();
  const isTyped = (key: string): boolean => command.getOptionValueSource(key) === "cli";
  for (const other of TARGET_NAMES.filter((name) => target && name !== target)) {
    const key = ONLY_FOR[other].find(isTyped);
    const flag = command.options.find((option) => option.attributeName() === key);
    if (flag) command.error(`error: ${flag.long} is only for ${other}`);
  }
  const { serviceUrl: url, serviceFormat: format, serviceLink: link } = flags;
  if (url === undefined && (format ?? link) !== undefined) {
    command.error("error: --service-format and --service-link go with --service-url");
  }
  return {
    config: flags.config,
    schema: flags.keyspace ?? flags.database,
    scyllaVersion: flags.scyllaVersion,
    retire: isTyped("retire") ? flags.retire : undefined,
    limits: { fuel: flags.fuelLimit, memoryBytes: flags.memoryLimit, cacheBytes: flags.cacheLimit },
    wit: flags.wit,
    simd: flags.simd,
    service: url === undefined ? undefined : { url, format: format ?? "rowdat_1", link },
    skipRemote: flags.skipRemote,
  };
}
