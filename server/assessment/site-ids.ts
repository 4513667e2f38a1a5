import { info, type Note } from '../note.ts';
import { count, someOf } from '../words.ts';
import type { Site } from './sites.ts';

/** Gives every site an id of its own. The first to claim one keeps it. `siteNotes` is by position. */
export function settleIds(sites: readonly Site[]): { notes: Note[]; siteNotes: Map<number, string> } {
  const siteNotes = new Map<number, string>();
  const claimed = new Set(sites.map(({ id }) => id));
  const kept = new Set<string>();
  const lastSuffix = new Map<string, number>();
  const repeated: string[] = [];
  let missing = 0;
  for (const [position, site] of sites.entries()) {
    const given = site.id;
    if (given && !kept.has(given)) {
      kept.add(given);
      continue;
    }
    const stem = given || `${site.source}-${site.featureIndex + 1}`;
    let suffix = lastSuffix.get(stem) ?? 1;
    for (site.id = stem; claimed.has(site.id);) site.id = `${stem}-${++suffix}`;
    lastSuffix.set(stem, suffix);
    claimed.add(site.id);
    if (given) {
      repeated.push(given);
      siteNotes.set(position, `Its id, "${given}", was already taken.`);
    } else missing++;
  }
  const notes: Note[] = [];
  if (missing > 0)
    notes.push(info('missing-ids', `${count(missing, 'site')} had no id, and took the layer's name and a number.`));
  if (repeated.length > 0) {
    const examples = someOf([...new Set(repeated)]);
    notes.push(
      info('repeated-ids', `${count(repeated.length, 'site')} repeated an id (${examples}), and took a suffix.`),
    );
  }
  return { notes, siteNotes };
}
