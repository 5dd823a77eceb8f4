const TRACKING = ["utm_", "fbclid", "gclid", "mc_"];

/**
 * Removes campaign parameters and sorts the rest, so that equal pages have equal URLs.
 * @udf
 */
export const stripTracking = (url: string): string => {
  const at = url.indexOf("?");
  if (at < 0) return url;

  const params = new URLSearchParams(url.slice(at + 1));
  for (const key of [...params.keys()]) {
    if (TRACKING.some((prefix) => key.startsWith(prefix))) params.delete(key);
  }
  params.sort();

  const query = params.toString();
  return url.slice(0, at) + (query && `?${query}`);
};
