// The track that each stretch's measures really cover.
import { joinRanges, type StationRange } from '../../corridor/station-ranges.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { InputError } from '../../input-error.ts';
import { warning } from '../../note.ts';
import type { Catalogue, Entry } from '../../study/catalogue.ts';
import type { StretchMeasures } from '../../study/parts/measures.ts';
import { someOf } from '../../words.ts';
import type { Setting } from '../setting.ts';
import type { SectionModel, TrackModel } from '../track-model.ts';
import { stretchesOn, unmetNeed } from './measures-applied.ts';

export interface Laid {
  method: Entry;
  stretch: StretchMeasures;
  track: TrackModel;
  /** Unbroken runs of treated track. Of a method priced by the tunnel or the bridge, each is one of those. */
  runs: StationRange[];
}

const SLIVER_FT = 0.01;

export const rangeOf = ({ line }: SectionModel): StationRange => ({
  fromFt: line[0].stationFt,
  toFt: line[line.length - 1].stationFt,
});

export const rangeText = ({ fromFt, toFt }: StationRange): string =>
  `${formatStation(fromFt)} to ${formatStation(toFt)}`;

export const overlapFt = (a: StationRange, b: StationRange): number =>
  Math.max(0, Math.min(a.toFt, b.toFt) - Math.max(a.fromFt, b.fromFt));

const runsOf = (sections: readonly SectionModel[]): StationRange[] =>
  joinRanges(sections.map(rangeOf)).map(({ fromFt, toFt }) => ({ fromFt, toFt }));

/** Refuses a measure that suits none of its stretch, and warns of one that suits only some. */
export function layMeasures({ study, spec, tracks, place, notes }: Setting, catalogue: Catalogue): Laid[] {
  const structures = new Set<string>();
  return tracks.flatMap((track) =>
    stretchesOn(track.name, { study, alternative: spec }).flatMap((stretch) => {
      const at = `${place}, track "${track.name}"`;
      const wanted = { fromFt: stretch.fromFt ?? -Infinity, toFt: stretch.toFt ?? Infinity };
      const isInside = (range: StationRange): boolean => overlapFt(range, wanted) > SLIVER_FT;
      const clipped = ({ fromFt, toFt }: StationRange): StationRange => ({
        fromFt: Math.max(fromFt, wanted.fromFt),
        toFt: Math.min(toFt, wanted.toFt),
      });
      const textOf = (sections: SectionModel[]): string => someOf(runsOf(sections).map(clipped).map(rangeText));
      const inside = track.sections.filter((section) => isInside(rangeOf(section)));
      if (inside.length === 0) {
        const extent = `The track runs ${someOf(runsOf(track.sections).map(rangeText))}`;
        const which = stretch.methods.map((id) => `"${catalogue.get(id).title}"`).join(', ');
        throw new InputError(`${at}: the stretch with ${which} lies off the track. ${extent}. Move the stretch.`);
      }

      return stretch.methods.map((id): Laid => {
        const method = catalogue.get(id);
        const suits = ({ conditions }: SectionModel): boolean => unmetNeed(method, conditions) === null;
        const unsuited = inside.filter((section) => !suits(section));
        const needs = [...new Set(unsuited.map(({ conditions }) => unmetNeed(method, conditions)))].join(' and ');
        if (unsuited.length === inside.length) {
          const remedy = 'Move the stretch, change the track, or remove the measure.';
          throw new InputError(`${at}: "${method.title}" needs ${needs}, and ${textOf(inside)} has none. ${remedy}`);
        }
        const runs = runsOf(track.sections.filter(suits)).filter(isInside);
        if (method.unit !== 'mile') {
          // A structure that two stretches share is paid for once.
          const isNew = ({ fromFt }: StationRange): boolean =>
            structures.size < structures.add(JSON.stringify([track.name, id, fromFt])).size;
          return { method, stretch, track, runs: runs.filter(isNew) };
        }
        if (unsuited.length > 0) {
          const message = `${at}: "${method.title}" needs ${needs}, so it is neither credited nor priced on ${textOf(unsuited)}.`;
          notes.push(warning('measure-left-out', message));
        }
        return { method, stretch, track, runs: runs.map(clipped) };
      });
    }),
  );
}
