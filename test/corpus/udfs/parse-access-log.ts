import type { Int } from "udfc";

const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
const LINE = new RegExp(
  [
    "^(\\S+) \\S+ (\\S+)",
    "\\[(\\d+)/(\\w+)/(\\d+):([\\d:]+) ([+-]\\d\\d)(\\d\\d)\\]",
    '"(\\w+) (\\S+)[^"]*"',
    "(\\d{3}) (\\d+|-)",
  ].join(" "),
);

interface Hit {
  ip: string;
  user?: string;
  at: Date;
  method: string;
  path: string;
  status: Int;
  bytes: Int;
}

/** @udf */
export function parseAccessLog(line: string): Hit | null {
  const m = line.match(LINE);
  if (m === null) return null;

  const [, ip, user, day, mon, year, time, zh, zm, method, path, status, bytes] = m;
  const month = String(MONTHS.indexOf(mon) / 3 + 1).padStart(2, "0");
  return {
    ip,
    user: user === "-" ? undefined : user,
    at: new Date(`${year}-${month}-${day}T${time}${zh}:${zm}`),
    method,
    path,
    status: +status,
    bytes: +bytes || 0,
  };
}
