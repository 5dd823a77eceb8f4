type Value = string | number | boolean | null | Value[] | { [key: string]: Value };

const isObject = (value: Value | undefined): value is Record<string, Value> =>
  !!value && typeof value === "object" && !Array.isArray(value);

function apply(target: Value | undefined, patch: Value): Value {
  if (!isObject(patch)) return patch;
  const result = isObject(target) ? { ...target } : {};
  for (const key in patch) {
    if (patch[key] === null) delete result[key];
    else result[key] = apply(result[key], patch[key]);
  }
  return result;
}

/**
 * JSON Merge Patch, RFC 7386.
 * @udf
 */
export function mergePatch(target: string, patch: string): string {
  return JSON.stringify(apply(JSON.parse(target), JSON.parse(patch)));
}
