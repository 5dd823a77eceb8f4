import { fileURLToPath } from "node:url";

/** The folder that holds `prelude/`, `types/` and `rust-helpers/`, from `src/` and `dist/` alike. */
export const packageRoot: string = fileURLToPath(new URL("..", import.meta.url));
