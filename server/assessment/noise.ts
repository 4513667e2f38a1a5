import { metricOf, type Category } from '../acoustics/criteria.ts';
import { energySum } from '../acoustics/decibels.ts';
import { SMALLEST_MAIN_BUILDING_SQ_FT } from '../corridor/footprints.ts';
import type { Approach } from '../corridor/line-index.ts';
import type { Outline } from '../corridor/outline.ts';
import type { Plane } from '../corridor/plane.ts';
import { formatStation } from '../corridor/station-text.ts';
import { LAND_USES } from '../study/land-uses.ts';
import type { Assessed } from './assessed.ts';
import type { Part } from './part.ts';
import { recordPaths } from './path-notes.ts';
import type { PlacedSite } from './placement.ts';
import type { NoiseModel } from './alternative.ts';
import { measure } from './sound-paths.ts';
import { Zone } from './zones.ts';

/** Why the noise criteria do not apply to a site. An unmapped code has said so already. */
function exemption({ landUse, isOutbuilding }: PlacedSite, inWildlifeZone: boolean): string[] {
  if (isOutbuilding) return [`An outbuilding: so marked, or under ${SMALLEST_MAIN_BUILDING_SQ_FT} sq ft.`];
  if (!landUse) return [];
  const { animals, vibrationOnly } = LAND_USES[landUse];
  if (animals)
    return [
      `Animals have no impact classes. The site ${inWildlifeZone ? 'reaches into' : 'lies outside'} the wildlife zone.`,
    ];
  return [vibrationOnly ? 'This use is sensitive to vibration only.' : 'This use is not sensitive to train noise.'];
}

/** Assesses sites for airborne noise. */
class NoiseAssessor {
  readonly #alternative: NoiseModel;
  readonly #plane: Plane;
  readonly #startle: Zone;
  readonly #wildlife: Zone;

  constructor(alternative: NoiseModel) {
    this.#alternative = alternative;
    this.#plane = alternative.plane;
    this.#startle = new Zone('startleFt', alternative);
    this.#wildlife = new Zone('wildlifeFt', alternative);
  }

  assess(result: Assessed): void {
    const { outline } = result.site;
    result.notes.push(...(outline ? this.#assessAt(outline, result) : ['It has no shape, so its place is unknown.']));
  }

  #nearest(outline: Outline, line: 'wholeLine' | 'openLine'): Approach | undefined {
    const approaches = this.#alternative.tracks.flatMap((track) => track[line]?.fromOutline(outline) ?? []);
    return approaches.sort((a, b) => a.spanFt - b.spanFt).at(0);
  }

  /** Fills in a result, and returns its notes. */
  #assessAt(outline: Outline, result: Assessed): string[] {
    const { site, receiver, working, flags } = result;
    const { studyAreaFt, hasTunnel } = this.#alternative;
    const approach = this.#nearest(outline, 'wholeLine') as Approach;
    const nearest = measure(approach, this.#plane);
    working.nearest = nearest;
    this.#locate(result, approach, nearest);

    const startle = this.#startle.holding(outline, nearest.distanceFt);
    const hasAnimals = site.landUse !== null && LAND_USES[site.landUse].animals;
    const wildlife = hasAnimals ? this.#wildlife.holding(outline, nearest.distanceFt) : null;
    working.zones = [startle ?? [], wildlife ?? []].flat();
    receiver.startle = startle !== null;
    receiver.wildlife = wildlife !== null;

    const inArea = nearest.distanceFt <= studyAreaFt;
    if (inArea) flags.push('in-area');
    const open = inArea && hasTunnel ? this.#nearest(outline, 'openLine') : approach;
    const notes: string[] = [];
    if (site.place === 'wall' && open && open.spanFt < 0.01) {
      flags.push('on-track');
      notes.push('The track runs through its building.');
    }
    if (!site.category) return [...exemption(site, receiver.wildlife), ...notes];
    if (this.#alternative.method === 'screening') return notes;
    if (!inArea)
      return [`Beyond the study area, which reaches ${studyAreaFt.toLocaleString('en-US')} ft from the track.`];

    const isHeard = open && (open === approach || measure(open, this.#plane).distanceFt <= studyAreaFt);
    if (!isHeard) notes.push('Only tunnel is near, and it gives no airborne noise.');
    else {
      if (open.spanFt > approach.spanFt + 1)
        notes.push('The nearest track is in tunnel; the level is that of the open track.');
      notes.push(...this.#listen(outline, site.category, result));
    }
    this.#alternative.judge.judge(result);
    if (site.place === 'no-footprint') flags.push('no-footprint');
    if (site.place === 'no-footprint' || site.place === 'outdoors') {
      const why = site.place === 'outdoors' ? 'as an outdoor use' : 'as it has no building footprint';
      notes.push(`Assessed at the nearest point of the parcel, ${why}.`);
    }
    return notes;
  }

  #locate(result: Assessed, { side }: Approach, { from, distanceFt, stationFt }: ReturnType<typeof measure>): void {
    result.stationFt = stationFt;
    Object.assign(result.receiver, { lon: from[0], lat: from[1], station: formatStation(stationFt), side, distanceFt });
  }

  #listen(outline: Outline, category: Category, result: Assessed): string[] {
    const { site, receiver, working } = result;
    const heard = this.#alternative.paths.pathsTo(site, outline, metricOf(category));
    if (heard.length === 0) return [category === 2 ? 'No trains run.' : 'No trains run in the peak hour.'];

    // The row describes the track that is loudest here.
    const { approach, path } = heard.reduce((a, b) => ((b.levelDba ?? -Infinity) > (a.levelDba ?? -Infinity) ? b : a));
    this.#locate(result, approach, path);
    working.nearest = null;
    receiver.projectDba = energySum(heard.map(({ levelDba }) => levelDba));

    return recordPaths(heard, result, this.#alternative);
  }
}

export function noisePart(model: NoiseModel): Part {
  const assessor = new NoiseAssessor(model);
  return { assess: (result) => assessor.assess(result) };
}
