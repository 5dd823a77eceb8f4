/** @udf */
export function jaroWinkler(s1: string, s2: string): number {
  if (s1 === s2) return 1;
  const window = Math.max(0, Math.floor(Math.max(s1.length, s2.length) / 2) - 1);
  const matched1: boolean[] = new Array(s1.length);
  const matched2: boolean[] = new Array(s2.length);

  let matches = 0;
  outer: for (let i = 0; i < s1.length; i++) {
    for (let j = Math.max(0, i - window); j <= Math.min(i + window, s2.length - 1); j++) {
      if (!matched2[j] && s1[i] === s2[j]) {
        matched1[i] = matched2[j] = true;
        matches++;
        continue outer;
      }
    }
  }
  if (!matches) return 0;

  let transpositions = 0;
  for (let i = 0, k = 0; i < s1.length; i++) {
    if (!matched1[i]) continue;
    while (!matched2[k]) k++;
    if (s1.charAt(i) !== s2.charAt(k++)) transpositions += 0.5;
  }

  const jaro = (matches / s1.length + matches / s2.length + 1 - transpositions / matches) / 3;
  let prefix = 0;
  while (prefix < 4 && s1[prefix] === s2[prefix]) prefix++;
  return jaro + prefix * 0.1 * (1 - jaro);
}
