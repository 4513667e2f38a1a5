import type { Problem } from './building-blocks.ts';
import * as bands from './checks/bands.ts';
import * as construction from './checks/construction.ts';
import * as existing from './checks/existing.ts';
import * as measures from './checks/measures.ts';
import * as screening from './checks/screening.ts';
import * as sources from './checks/sources.ts';
import * as terrain from './checks/terrain.ts';
import * as tracks from './checks/tracks.ts';
import * as vibration from './checks/vibration.ts';
import * as wallDesign from './checks/wall-design.ts';
import { alternativeId } from './ids.ts';
import { LAND_USES } from './land-uses.ts';
import type { Study } from './schema.ts';

function* alternativeProblems({ alternatives }: Study): Generator<Problem> {
  const ids = alternatives.map((alternative, i) => alternativeId(alternative, i).toLowerCase());
  for (const [a, { id, tracks }] of alternatives.entries()) {
    if (ids.indexOf(ids[a]) < a) {
      yield {
        path: ['alternatives', a, id ? 'id' : 'name'],
        message: `Another alternative has the same id, "${ids[a]}". Give this one another ${id ? 'id' : 'name'}.`,
      };
    }
    for (const [t, track] of tracks.entries()) {
      const path = ['alternatives', a, 'tracks', t];
      if (tracks.findIndex(({ name }) => name === track.name) < t)
        yield { path: [...path, 'name'], message: 'Another track has the same name. Rename it.' };
    }
  }
}

function* overrideProblems({ overrides = [] }: Study): Generator<Problem> {
  const seen = new Set<string>();
  for (const [i, { id, at, reason, ...settings }] of overrides.entries()) {
    if (seen.has(id))
      yield { path: ['overrides', i, 'id'], message: `Receiver "${id}" has an override already. Merge the two.` };
    seen.add(id);
    if (Object.values(settings).every((value) => value === undefined)) {
      const message = 'It changes nothing. Give a land use, units, rows or an existing level, or remove it.';
      yield { path: ['overrides', i], message };
    }
  }
}

function* landUseProblems({ landUses = {} }: Study): Generator<Problem> {
  for (const [code, entry] of Object.entries(landUses)) {
    if (typeof entry === 'string' || !entry.units || LAND_USES[entry.use].category === 2) continue;
    const message = `Dwelling units count only where people sleep, and the use is ${entry.use}. Remove them, or change the use.`;
    yield { path: ['landUses', code, 'units'], message };
  }
}

/** The faults of a study that its schema cannot express. */
export function studyProblems(study: Study): Problem[] {
  const { parcels, buildings, receivers } = study.layers;
  const message = 'There is nothing to assess. Give parcels, buildings or receivers.';
  return [
    ...((parcels ?? buildings ?? receivers) ? [] : [{ path: ['layers'], message }]),
    ...landUseProblems(study),
    ...overrideProblems(study),
    ...alternativeProblems(study),
    ...[tracks, screening, terrain, existing, sources, wallDesign, vibration, bands, construction, measures].flatMap(
      ({ problems }) => [...problems(study)],
    ),
  ];
}
