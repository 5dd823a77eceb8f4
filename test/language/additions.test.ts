// Properties that an instance gets after its constructor, which are fields until code asks for keys.
import { matchesNode } from "../support/matches-node.js";
import { crossed } from "./samples.js";

const VERSION = `class Version {
  constructor(major) { this.major = major; }
  format() { return (this.text ??= "v" + this.major); }
  forget() { this.text = undefined; }
  tag(name) { this.name = name; return this; }
}
class Release extends Version { date() { this.day = 1; return this.day; } }
const prepare = (version, steps) => {
  for (const step of steps) {
    if (step === "f") version.format();
    else if (step === "u") version.forget();
    else version.tag(step);
  }
  return version;
};`;

const STEPS = crossed(["", "f", "u", "xf", "fx", "fuy"]);

const QUESTIONS = {
  "their values": "[version.text, version.name, version.format(), version.name?.length]",
  "the keys": "Object.keys(version)",
  "the entries": "Object.entries(version)",
  "whether it has one": `["text" in version, "name" in version]`,
  "whether one is its own": `[Object.hasOwn(version, "text"), version.hasOwnProperty("name")]`,
  JSON: "JSON.stringify(version)",
  "a copy": "[{ ...version }, Object.assign({ text: 1 }, version)]",
  "the rest": "(({ major, ...rest }) => rest)(version)",
  "a computed key": `["text", "name", "major"].map((key) => version[key])`,
  "each key in turn":
    "(() => { let keys = ''; for (const key in version) keys += key; return keys; })()",
  "what is left of it": `[delete version.text, version.text, version.name]`,
};

for (const [question, code] of Object.entries(QUESTIONS)) {
  matchesNode(
    `gives ${question} after properties are added`,
    `${VERSION}
    (steps: string) => {
      const version = prepare(steps.length === 2 ? new Release(2) : new Version(1), steps);
      return ${code};
    }`,
    STEPS,
  );
}

matchesNode(
  "reads an added property of an instance from set-up",
  `${VERSION}
  const FIRST = prepare(new Version(0), "xf");
  (steps: string) => [FIRST, prepare(new Version(1), steps)].map((each) => [each.text, each.name])`,
  STEPS,
);
