// The functions of `templates/probes/`, with which `udfc doctor --url` tries a server.
import { join } from "node:path";
import { readText } from "../compiler/files.js";
import { loadProject, type Project } from "../compiler/project.js";
import { packageRoot } from "../package-root.js";
import type { TargetName } from "../targets/contract/target.js";
import type { Signature } from "../typemap/signature.js";
import { isRemote } from "./workspace.js";

/** Outside any project, so that no tsconfig.json applies and it does not count as a package. */
const PATH = "/udfc-doctor/probes.ts";

function templateOf(target: TargetName): string {
  return join(packageRoot, "templates", "probes", `${target}.ts`);
}

export function loadProbes(target: TargetName): Project {
  return loadProject([PATH], { sources: { [PATH]: readText(templateOf(target)) } });
}

/** Those that every service answers. Each names the real file, from which it is imported. */
export function remoteProbes(target: TargetName): Signature[] {
  const path = templateOf(target);
  return loadProbes(target)
    .signatures.filter(isRemote)
    .map(({ span, ...rest }) => ({ ...rest, span: { ...span, source: { ...span.source, path } } }));
}
