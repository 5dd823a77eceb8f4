import { buildIfStale } from "./dist.js";

buildIfStale();
