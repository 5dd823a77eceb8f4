// Flags that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { TargetSettings } from "../config/index.js";
import { COMMON_SETTINGS, type Profile, type Setting } from "../targets/contract/profile.js";
import type { TargetName } from "../targets/contract/target.js";
import { PROFILES, TARGET_NAMES } from "../targets/registry/index.js";

/** With the target that it is for, unless it is for all. */
const SETTINGS: readonly (Setting & { readonly owner?: Profile })[] = [
  ...COMMON_SETTINGS,
  ...PROFILES.flatMap((owner) => owner.settings.map((setting) => ({ ...setting, owner }))),
];

const SCHEMA_WORDS = PROFILES.map(({ schemaWord }) => schemaWord);

export function positiveInteger(text: string): number {
  const value = Number(text);
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new InvalidArgumentError("It must be a whole number above 0.");
}

export function wholeNumber(text: string): number {
  return text === "0" ? 0 : positiveInteger(text);
}

export function targetOption(description: string): Option {
  return new Option("-t, --target <target>", description).choices(TARGET_NAMES);
}

export function examples(...lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export function addSettings(command: Command, affects: Setting["affects"]): Command {
  for (const setting of SETTINGS.filter((each) => each.affects === affects)) {
    const { flag, description, value, owner } = setting;
    const option = new Option(flag, owner ? `${owner.title}: ${description}` : description);
    if (value === "count") option.argParser(positiveInteger);
    command.addOption(typeof value === "string" ? option : option.choices(value));
  }
  return command;
}

/** Those that change a module, or how it runs. */
export function addModuleOptions(command: Command): Command {
  command.option("--config <file>", "the configuration file (default: the nearest udfc.json)");
  return addSettings(command, "modules");
}

/** A flag for each of a target's settings. */
export function addTargetOptions(command: Command): Command {
  for (const word of SCHEMA_WORDS) {
    const option = new Option(`--${word} <name>`, `qualify names with this ${word}`);
    command.addOption(option.conflicts(SCHEMA_WORDS.filter((other) => other !== word)));
  }
  addSettings(addModuleOptions(command), "statements");
  return command.option("--skip-remote", "leave @remote functions out");
}

function typedValue(command: Command, { flag }: Setting): unknown {
  const key = command.options.find(({ flags }) => flags === flag)?.attributeName();
  const isTyped = key !== undefined && command.getOptionValueSource(key) === "cli";
  return isTyped ? command.getOptionValue(key) : undefined;
}

function flagName({ flag }: Setting): string {
  return flag.replace(/ .*/, "");
}

/** The members of a group such as `service`, of which at least one was typed. */
function groupFrom(command: Command, group: string): Record<string, unknown> {
  const members = SETTINGS.filter(({ path }) => path[0] === group);
  const lacking = members.find((each) => each.isRequired && !typedValue(command, each));
  if (lacking) {
    const others = members.filter((each) => each !== lacking).map(flagName);
    command.error(`error: ${others.join(" and ")} go with ${flagName(lacking)}`);
  }
  return Object.fromEntries(
    members.map((each) => [each.path[1], typedValue(command, each) ?? each.fallback]),
  );
}

/** The settings that were typed. A flag that `target` would ignore is wrong usage. */
export function settingsFrom(
  command: Command,
  target?: TargetName,
): TargetSettings & { readonly config?: string } {
  const settings: Record<string, unknown> = {};
  for (const setting of SETTINGS) {
    const value = typedValue(command, setting);
    if (value === undefined) continue;
    const { owner, path } = setting;
    if (target && owner && owner.name !== target) {
      command.error(`error: ${flagName(setting)} is only for ${owner.name}`);
    }
    settings[path[0]] = path.length === 1 ? value : groupFrom(command, path[0]);
  }
  const flags = command.opts();
  const schema = SCHEMA_WORDS.map((word) => flags[word]).find((name) => name !== undefined);
  return { ...settings, config: flags.config, schema, skipRemote: flags.skipRemote };
}
