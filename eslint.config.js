import javascript from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import typescript from "typescript-eslint";

/** Each folder of `src/`, with the folders that it may import. */
const LAYERS = {
  diagnostics: [],
  ir: ["diagnostics"],
  typemap: ["diagnostics", "ir"],
  sandbox: ["diagnostics", "ir"],
  frontend: ["diagnostics", "ir", "typemap", "sandbox/protocol.ts"],
  codegen: ["diagnostics", "ir"],
  general: ["diagnostics", "ir", "codegen"],
  toolchain: ["diagnostics", "ir"],
  data: ["diagnostics", "typemap"],
  targets: ["diagnostics", "ir", "typemap", "toolchain"],
  compiler: [
    "diagnostics",
    "ir",
    "typemap",
    "sandbox",
    "frontend",
    "codegen",
    "general",
    "toolchain",
    "targets",
  ],
  config: ["diagnostics", "targets", "compiler"],
  workspace: ["diagnostics", "ir", "typemap", "toolchain", "data", "targets", "compiler", "config"],
};

const zones = Object.entries(LAYERS).map(([layer, allowed]) => ({
  target: `src/${layer}`,
  from: "src",
  except: [layer, ...allowed, "package-root.ts"],
}));

const TS_MORPH = { name: "ts-morph", message: "Only the frontend reads TypeScript." };
const INPUT_OUTPUT = {
  group: ["node:fs", "node:fs/*", "node:child_process", "node:net", "node:http*"],
  message: "The core of the compiler does no I/O.",
};

export default typescript.config(
  { ignores: ["dist", "**/build", "**/target", "bench/peers"] },
  javascript.configs.recommended,
  typescript.configs.recommended,
  {
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".js"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  {
    files: ["src/**"],
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones }],
      "no-restricted-imports": ["error", { paths: [TS_MORPH] }],
    },
  },
  {
    files: ["src/**", "prelude/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/{ir,typemap,codegen,general}/**"],
    rules: { "no-restricted-imports": ["error", { paths: [TS_MORPH], patterns: [INPUT_OUTPUT] }] },
  },
  {
    files: ["src/frontend/**"],
    rules: { "no-restricted-imports": ["error", { patterns: [INPUT_OUTPUT] }] },
  },
);
