// What every command starts from: the configuration, and the project that it or the caller names.
import { DISK } from "../compiler/files.js";
import type { Project } from "../compiler/project.js";
import {
  type Configuration,
  CONFIGURATION_NAME,
  findConfiguration,
  loadConfiguration,
} from "../config/index.js";
import { type Diagnostic, UdfcError } from "../diagnostics/diagnostic.js";
import type { Signature } from "../typemap/signature.js";
import { filesWithin, findSources, type SourceOptions } from "./sources.js";

export interface Workspace {
  readonly configuration: Configuration;
  readonly project: Project;
  /** Errors in types, annotations and signatures. Bodies may have more. */
  readonly diagnostics: readonly Diagnostic[];
}

export function isRemote(signature: Signature): boolean {
  return signature.kind !== "aggregate" && signature.implementation.kind === "remote";
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

/** The diagnostics that an action throws, if any. */
export function diagnosticsOf(action: () => void): readonly Diagnostic[] {
  try {
    action();
    return [];
  } catch (cause) {
    if (cause instanceof UdfcError) return cause.diagnostics;
    throw cause;
  }
}

export async function openWorkspace(options: SourceOptions): Promise<Workspace> {
  const { onRead } = options;
  onRead?.(options.config ?? findConfiguration() ?? CONFIGURATION_NAME);
  const configuration = await loadConfiguration(options.config);
  // The compiler takes most of a second to load, and a remembered build does not need it.
  const { readProject } = await import("../compiler/project.js");
  const { project, diagnostics } = readProject(findSources(options, configuration), { onRead });
  for (const signature of onRead ? project.signatures : []) {
    if (signature.kind === "aggregate" || signature.implementation.kind !== "rust") continue;
    const { path } = signature.implementation;
    if (DISK.directoryExists(path)) filesWithin(path, onRead);
    else onRead?.(path);
  }
  return { configuration, project, diagnostics };
}
