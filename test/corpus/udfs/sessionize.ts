import type { Int, Table } from "udfc";

interface Session {
  start: Date;
  end: Date;
  events: Int;
}

/**
 * Groups the times of a visitor's events into sessions, which end after a quiet gap.
 * @udf
 */
export function sessionize(times: Date[], gapMinutes: Int): Table<Session> {
  const sessions: Session[] = [];
  for (const time of times.toSorted((a, b) => a.getTime() - b.getTime())) {
    const current = sessions.at(-1);
    if (current && time.getTime() - current.end.getTime() <= gapMinutes * 60_000) {
      current.end = time;
      current.events += 1;
    } else {
      sessions.push({ start: time, end: time, events: 1 });
    }
  }
  return sessions;
}
