import path from 'node:path';
import { readTimetable } from '../import/index.ts';
import { noteLines, print } from './terminal.ts';

export interface TimetableOptions {
  route: string;
  date: string;
  stop?: string;
  json?: boolean;
}

export async function timetableCommand(feed: string, { route, date, stop, json }: TimetableOptions): Promise<void> {
  const counts = await readTimetable({ path: feed, name: path.basename(feed) }, route, date, stop);
  const lines = [
    `dayTrains       ${counts.dayTrains} (7:00 to 22:00, both directions)`,
    `nightTrains     ${counts.nightTrains}`,
    `peakHourTrains  ${counts.peakHourTrains}`,
  ];
  print(json ? JSON.stringify(counts, null, 2) : [...lines, ...noteLines(counts.notes)].join('\n'));
}
