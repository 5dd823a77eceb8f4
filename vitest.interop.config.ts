import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/interop/**/*.test.ts"],
    globalSetup: "test/interop/servers/setup.ts",
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
    env: { TZ: "UTC" },
  },
});
