import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAGE, renderPage } from "../../scripts/built-ins.js";

const page = renderPage();

function listed(section: string, title: string): string[] {
  const text = page.split(`## ${section}\n`)[1]!.split("\n## ")[0]!;
  const line = text.split("\n").find((each) => each.startsWith(`- **${title}:**`))!;
  return [...line.matchAll(/`(\w+)`/g)].map((match) => match[1]!);
}

test("the page of built-ins is up to date", () => {
  const advice = "docs/built-ins.md is stale: run `npx tsx scripts/built-ins.ts`";
  expect(readFileSync(PAGE, "utf8"), advice).toBe(page);
});

test("a built-in that is only refused is not listed as supported", () => {
  expect(listed("Math", "Refused")).toContain("random");
  expect(listed("Math", "Static")).not.toContain("random");
  expect(listed("Object", "General form")).toContain("defineProperty");
  expect(listed("Object", "Static")).not.toContain("seal");
});

test.each([
  ["Array", Array.prototype],
  ["Typed arrays", Object.getPrototypeOf(Uint8Array.prototype) as object],
  ["Map", Map.prototype],
  ["DataView", DataView.prototype],
])("%s lists only what Node has", (section, prototype) => {
  const extra = listed(section, "Instance").filter((name) => !(name in prototype));
  expect(extra).toEqual(section === "Typed arrays" ? ["BYTES_PER_ELEMENT"] : []);
});
