import { CLOSEST_FT, REFERENCE_FT } from '../acoustics/propagation.ts';
import { info, warning, type Note } from '../note.ts';
import { count, someOf } from '../words.ts';
import { flagged, ROWS_FIELD, type Assessed } from './assessed.ts';
import type { Part } from './part.ts';
import type { NoiseModel } from './alternative.ts';
import type { Setting } from './setting.ts';
import type { Heard } from './sound-paths.ts';
import type { Wall } from './walls.ts';

/** Puts the paths from the tracks, of which there is at least one, in a result. Returns its notes on them. */
export function recordPaths(heard: readonly Heard[], result: Assessed, { tracks }: Setting): string[] {
  const { receiver, working, flags } = result;
  const { path } = heard.reduce((a, b) => ((b.levelDba ?? -Infinity) > (a.levelDba ?? -Infinity) ? b : a));
  working.paths = heard.map((each) => each.path);
  receiver.speedMph = Math.max(...tracks[path.track].sections[path.section].emissions.map(({ speedMph }) => speedMph));
  receiver.rows = path.rowCount;

  const notes: string[] = [];
  const closestFt = Math.min(...working.paths.map(({ distanceFt }) => distanceFt));
  if (closestFt < REFERENCE_FT) {
    flags.push('close-in');
    const held = closestFt < CLOSEST_FT ? `, and the distance is held at ${CLOSEST_FT} ft` : '';
    notes.push(`Under ${REFERENCE_FT} ft from the track the equations are extrapolated${held}.`);
  }
  if (working.paths.some(({ services }) => services.some(({ lostCreditDb }) => lostCreditDb > 0))) {
    flags.push('overlooks');
    notes.push('Its upper floor sees the wheels, so it gets no credit for the cut or embankment, unlike the contours.');
  }
  if (working.paths.some(({ services }) => services.some(({ walls }) => walls?.value))) {
    flags.push('behind-wall');
    notes.push('A noise wall shields it.');
  }
  if (working.rowsFrom === ROWS_FIELD) notes.push('Its rows of buildings are those that its layer gives.');
  return notes;
}

/** A wall in the wrong place, or too low for its place, would otherwise pass for mitigation. */
function idleWallNotes(results: readonly Assessed[], walls: readonly Wall[]): Note[] {
  const idle = new Set(walls.map(({ id }) => id));
  for (const { working } of idle.size > 0 ? results : []) {
    for (const path of working.paths)
      if (path.services.some(({ walls }) => walls?.value)) for (const { id } of path.walls ?? []) idle.delete(id);
  }
  const which = `${count(idle.size, 'wall shields', 'walls shield')} no assessed site (${someOf([...idle])})`;
  const why = 'A wall must stand between the track and the site, and break the line of sight.';
  return idle.size > 0 ? [warning('idle-walls', `${which}. ${why}`)] : [];
}

function pathNotes(results: readonly Assessed[]): Note[] {
  const notes: Note[] = [];
  const about = (flag: string, note: (sites: string, examples: string) => Note): void => {
    const ids = flagged(results, flag);
    if (ids.length > 0) notes.push(note(count(ids.length, 'site'), someOf(ids, 3)));
  };

  about('close-in', (sites) =>
    info('close-in', `The equations are extrapolated for ${sites} under ${REFERENCE_FT} ft from the track.`),
  );
  about('overlooks', (sites, ids) =>
    info(
      'overlooks',
      `Upper floors see over the cut or embankment at ${sites} (${ids}), and are louder than the contours show.`,
    ),
  );
  about('behind-wall', (sites) =>
    info('behind-walls', `Noise walls shield ${sites}. The contours are for open ground, and leave the walls out.`),
  );
  return notes;
}

export const pathsPart = ({ paths }: NoiseModel): Part => ({
  finish: (results) => ({ notes: [...pathNotes(results), ...idleWallNotes(results, paths.walls)] }),
});
