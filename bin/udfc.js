#!/usr/bin/env node
import * as modules from "node:module";
import { refreshDist } from "../scripts/dist.js";

// From Node 22, this spares parsing TypeScript's compiler on every start.
modules.enableCompileCache?.();
refreshDist();
const { main } = await import("../dist/cli/main.js");
await main(process.argv.slice(2));
