// External functions: their statements, and the batches that the database exchanges with a service.
import type { WireFormat } from "./batch.js";
import { JSON_FORMAT } from "./json.js";
import { ROWDAT_1 } from "./rowdat.js";

export { isRemote, layoutOf, type RemoteSignature } from "./layout.js";
export { checkExternal, checkToken, externalStatements, linkStatement } from "./statements.js";

export const WIRE_FORMATS = {
  rowdat_1: ROWDAT_1,
  json: JSON_FORMAT,
} as const satisfies Record<string, WireFormat>;
