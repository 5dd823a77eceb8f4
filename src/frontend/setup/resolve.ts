// Finding the file that a specifier means: as Node does, or as a bundler does where Node's needs Node.
import { createRequire, isBuiltin } from "node:module";
import { posix } from "node:path";
import type { ResolveOptions, Resolver } from "enhanced-resolve";
import { ts } from "ts-morph";
import type { Cause } from "../../ir/heap.js";
import type { Files } from "../files.js";

/** A package's builds for Node, or those for hosts that have none of Node's modules. */
export type Flavour = "node" | "portable";

export interface Importer {
  readonly path: string;
  readonly flavour: Flavour;
  readonly isUsers: boolean;
}

/** `false` is a module that a `browser` field leaves out. */
export type Resolution = { readonly path: string | false; readonly flavour: Flavour } | Cause;

const SOURCES = {
  extensions: [".js", ".json", ".mjs", ".cjs", ".ts", ".mts", ".cts"],
  extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"], ".cjs": [".cjs", ".cts"] },
};

function optionsOf(flavour: Flavour, isRequire: boolean): Partial<ResolveOptions> {
  const way = isRequire ? "require" : "import";
  if (flavour === "node") return { conditionNames: [way, "node"], mainFields: ["main"] };
  return {
    conditionNames: [way, "module", "worker", "browser"],
    mainFields: isRequire ? ["browser", "main", "module"] : ["browser", "module", "main"],
    aliasFields: ["browser"],
  };
}

function isRelative(specifier: string): boolean {
  return /^(\.\.?(\/|$)|#)/.test(specifier);
}

function fileSystemOf(files: Files): ResolveOptions["fileSystem"] {
  const absent = (path: string): never => {
    throw Object.assign(new Error(`${path} is not there`), { code: "ENOENT" });
  };
  const statSync = (path: string): object => {
    const isFile = files.fileExists(path);
    if (!isFile && !files.directoryExists(path)) absent(path);
    return { isFile: () => isFile, isDirectory: () => !isFile };
  };
  const readFileSync = (path: string): string => files.readFile(path) ?? absent(path);
  return { statSync, readFileSync, readdirSync: absent, readlinkSync: absent } as never;
}

export class ModuleResolver {
  private readonly resolvers = new Map<string, Resolver>();
  private readonly needs = new Map<string, boolean>();

  constructor(
    private readonly files: Files,
    private readonly compilerOptions: ts.CompilerOptions,
    private readonly preludeDirectory: string,
  ) {}

  resolve(from: Importer, specifier: string, isRequire: boolean): Resolution {
    // udfc's own package has only types for a function.
    if (specifier === "udfc") return { path: false, flavour: "node" };
    const own = from.isUsers ? this.findOwn(from.path, specifier) : undefined;
    if (own) return { path: own, flavour: "node" };
    const find = (flavour: Flavour): string | false | undefined =>
      this.find(from.path, specifier, flavour, isRequire);
    // A package can replace one of its imports, Node's modules too, by its `browser` field.
    const inherited =
      isRelative(specifier) || from.flavour === "portable" ? find(from.flavour) : undefined;
    if (inherited === false || (inherited && isRelative(specifier)))
      return { path: inherited, flavour: from.flavour };
    if (/^(node:)?buffer$/.test(specifier) && !inherited)
      return { path: `${this.preludeDirectory}/node/buffer/index.ts`, flavour: "node" };
    if (isBuiltin(specifier) && !inherited) return { kind: "outside", name: specifier };
    const ofNode = isBuiltin(specifier) ? undefined : find("node");
    if (ofNode && !this.needsNode(ofNode)) return { path: ofNode, flavour: "node" };
    const path = find("portable") ?? ofNode;
    return path === undefined
      ? { kind: "unresolved", name: specifier }
      : { path, flavour: "portable" };
  }

  /** Whether the nearest package.json says that its `.js` files are ES modules. */
  isInModulePackage(path: string): boolean {
    const directory = posix.dirname(path);
    const text = this.files.readFile(posix.join(directory, "package.json"));
    if (text !== undefined) return /"type"\s*:\s*"module"/.test(text);
    return directory !== path && this.isInModulePackage(directory);
  }

  /** The user's own files follow TypeScript, for its `paths` and extensions. */
  private findOwn(from: string, specifier: string): string | undefined {
    const options: ts.CompilerOptions = {
      ...this.compilerOptions,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      allowJs: true,
      resolveJsonModule: true,
      noDtsResolution: true,
    };
    const found = ts.resolveModuleName(specifier, from, options, this.files).resolvedModule;
    const isPackage = found?.resolvedFileName.includes("/node_modules/");
    return found && !isPackage ? this.files.realpath(found.resolvedFileName) : undefined;
  }

  private find(
    from: string,
    specifier: string,
    flavour: Flavour,
    isRequire: boolean,
  ): string | false | undefined {
    const key = `${flavour} ${isRequire}`;
    const resolver = this.resolvers.get(key) ?? this.newResolver(optionsOf(flavour, isRequire));
    this.resolvers.set(key, resolver);
    try {
      const found = resolver.resolveSync({}, posix.dirname(from), specifier);
      return found && this.files.realpath(found);
    } catch {
      return undefined;
    }
  }

  private newResolver(options: Partial<ResolveOptions>): Resolver {
    // Most files import no package, and need not wait for this one to load.
    const library = createRequire(import.meta.url)(
      "enhanced-resolve",
    ) as typeof import("enhanced-resolve");
    return library.ResolverFactory.createResolver({
      ...SOURCES,
      ...options,
      fileSystem: fileSystemOf(this.files),
      useSyncFileSystemCalls: true,
      symlinks: false,
      unsafeCache: true,
    });
  }

  /** Whether a package's build, from this file on, loads a module of Node's or makes a `Buffer`. */
  private needsNode(entry: string): boolean {
    const paths = new Set([entry]);
    const scan = (path: string): boolean => {
      const text = path.endsWith(".json") ? "" : (this.files.readFile(path) ?? "");
      if (/\bBuffer\.(from|alloc\w*)\(/.test(text) && !/typeof Buffer/.test(text)) return true;
      for (const [, way = "", specifier = ""] of text.matchAll(
        /\b(from|import|require\()\s*["']([^"'\n]+)["']/g,
      )) {
        if (isBuiltin(specifier)) return true;
        const found =
          isRelative(specifier) && this.find(path, specifier, "node", way.endsWith("("));
        if (found) paths.add(found);
      }
      return false;
    };
    let needs = this.needs.get(entry);
    for (const path of needs === undefined ? paths : []) needs ||= scan(path);
    this.needs.set(entry, needs ?? false);
    return needs ?? false;
  }
}
