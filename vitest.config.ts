import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Each keeps a worker busy for minutes. Those with Rust bodies would also wait for each other's Cargo. */
const SLOWEST = ["rust-bodies/examples", "package/package", "errors/native"];

class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      SLOWEST.some((name) => moduleId.includes(name)) ? 0 : 1;
    return (await super.sort(files)).sort((left, right) => rank(left) - rank(right));
  }
}

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/interop/**", "test/live/**"],
    // The first test of a file waits for the Rust build that all of them share.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
    sequence: { sequencer: SlowestFirst },
    env: { TZ: "UTC" },
  },
});
