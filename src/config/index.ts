// udfc.json: a project's sources, targets and named environments.
import { dirname, join, resolve } from "node:path";
import { DISK, readText } from "../compiler/files.js";
import { badConfiguration, unknownEnvironment } from "../diagnostics/catalogue/signatures.js";
import { UdfcError } from "../diagnostics/diagnostic.js";
import { displayPath, reasonOf } from "../diagnostics/render.js";
import type { TargetName } from "../targets/contract/target.js";
import type { AllOptions } from "../targets/registry/index.js";

export const CONFIGURATION_NAME = "udfc.json";

export interface TargetSettings extends AllOptions {
  /** The folder that `build` writes. */
  readonly out?: string;
  /** Leaves `@remote` functions out, for a database that would refuse them. */
  readonly skipRemote?: boolean;
}

/** A server to deploy to. The files are for TLS. */
export interface Environment {
  readonly url: string;
  readonly tls?: boolean;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly datacenter?: string;
}

/** Its paths are absolute. */
export interface Configuration {
  /** The file, if there is one. */
  readonly path: string | undefined;
  /** The file's folder, or else the working folder. */
  readonly root: string;
  readonly sources: readonly string[] | undefined;
  readonly targets: Readonly<Partial<Record<TargetName, TargetSettings>>>;
  readonly environments: ReadonlyMap<string, Environment>;
}

export function findConfiguration(directory = process.cwd()): string | undefined {
  const path = join(directory, CONFIGURATION_NAME);
  if (DISK.fileExists(path)) return path;
  return dirname(directory) === directory ? undefined : findConfiguration(dirname(directory));
}

function parse(path: string): unknown {
  const text = readText(path);
  try {
    return JSON.parse(text);
  } catch (cause) {
    // Some of these messages quote the file, which could hold a password by mistake.
    const reason = reasonOf(cause).replace(/, (\.\.\.)?".*/s, "");
    const problem = reason.replace(
      / in JSON at position (\d+).*/,
      (_, offset: string) => ` on line ${text.slice(0, Number(offset)).split("\n").length}`,
    );
    const advice = "write plain JSON, with double quotes, and no comments or trailing commas";
    throw new UdfcError(badConfiguration(displayPath(path), `not valid JSON: ${problem}`, advice));
  }
}

/** Reads the given file, or the nearest udfc.json at or above the working folder. */
export async function loadConfiguration(given?: string): Promise<Configuration> {
  const path = given === undefined ? findConfiguration() : resolve(given);
  if (path === undefined) {
    return { path, root: process.cwd(), sources: undefined, targets: {}, environments: new Map() };
  }
  const { CONFIGURATION_FILE } = await import("./schema.js");
  const { data, error } = CONFIGURATION_FILE.safeParse(parse(path));
  if (error) {
    const problems = error.issues.map(({ path: keys, message }) =>
      keys.length > 0 ? `\`${keys.join(".")}\`: ${message}` : message,
    );
    throw new UdfcError(problems.map((problem) => badConfiguration(displayPath(path), problem)));
  }
  const root = dirname(path);
  const inRoot = (file: string | undefined): string | undefined => file && resolve(root, file);
  const targets = Object.entries(data.targets).map(([name, given]) => {
    const settings: TargetSettings = given ?? {};
    return [name, { ...settings, out: inRoot(settings.out) }];
  });
  const environments = Object.entries(data.environments).map(
    ([name, { ca, cert, key, ...rest }]) =>
      [name, { ...rest, ca: inRoot(ca), cert: inRoot(cert), key: inRoot(key) }] as const,
  );
  return {
    path,
    root,
    sources: data.sources?.map((source) => resolve(root, source)),
    targets: Object.fromEntries(targets),
    environments: new Map(environments),
  };
}

export function environmentOf({ environments }: Configuration, name: string): Environment {
  const environment = environments.get(name);
  if (!environment) throw new UdfcError(unknownEnvironment(name, [...environments.keys()]));
  return environment;
}

export function configuredTargets({ targets }: Configuration): TargetName[] {
  return Object.keys(targets) as TargetName[];
}

/** `over`, with `base` for what it leaves out. */
export function overlay<Settings extends object>(
  base: Settings | undefined,
  over: Settings,
): Settings {
  const given = Object.entries(over).filter(([, value]) => value !== undefined);
  return { ...base, ...Object.fromEntries(given) } as Settings;
}

/** A target's settings from the file, under those that the caller gives. */
export function settingsOf(
  configuration: Configuration,
  target: TargetName,
  given: TargetSettings,
): TargetSettings {
  const saved = configuration.targets[target];
  return { ...overlay(saved, given), limits: overlay(saved?.limits, given.limits ?? {}) };
}
