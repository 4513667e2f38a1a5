import { classify, impactOnsets, metricOf, type Category } from '../acoustics/criteria.ts';
import { energySum } from '../acoustics/decibels.ts';
import { CLOSEST_FT, REFERENCE_FT } from '../acoustics/propagation.ts';
import { SMALLEST_MAIN_BUILDING_SQ_FT, type Footprints } from '../corridor/footprints.ts';
import type { Approach } from '../corridor/line-index.ts';
import type { Outline } from '../corridor/outline.ts';
import type { Plane } from '../corridor/plane.ts';
import { formatStation } from '../corridor/station-text.ts';
import { LAND_USES } from '../study/land-uses.ts';
import { overrideText } from './overrides.ts';
import { PLACES, type PlacedSite } from './placement.ts';
import type { AlternativeModel } from './prepare.ts';
import type { ReceiverResult } from './results.ts';
import { ASSUMED_MULTI_FAMILY_UNITS } from './sites.ts';
import { measure, PathFinder } from './sound-paths.ts';
import { Zone } from './zones.ts';

/** What a run's warnings count. */
export type Flag = 'in-area' | 'no-footprint' | 'on-track' | 'close-in' | 'overlooks' | 'behind-wall';

export interface Assessed extends ReceiverResult {
  site: PlacedSite;
  flags: Flag[];
}

const ROWS_FIELD = 'The "rows" field of its layer';
const EXISTING_FROM = { layer: "The site's own layer", study: "The study's existing noise" };
const byOverride = ({ override }: PlacedSite): string => `Override: ${override?.reason}`;

function blankResult(site: PlacedSite): Assessed {
  const { id, source, counted, address, landUse, category, units } = site;
  return {
    site,
    flags: [],
    featureIndex: site.featureIndex,
    stationFt: null,
    receiver: {
      id,
      source,
      counted,
      address,
      landUse,
      category,
      units,
      lon: null,
      lat: null,
      station: null,
      side: null,
      distanceFt: null,
      speedMph: null,
      rows: null,
      metric: null,
      existingDba: null,
      projectDba: null,
      moderateDba: null,
      severeDba: null,
      impact: 'not-assessed',
      startle: false,
      note: '',
      vibrationVdb: null,
      vibrationLimitVdb: null,
      vibrationImpact: 'not-assessed',
      groundborneDba: null,
      groundborneLimitDba: null,
      groundborneImpact: 'not-assessed',
      wildlife: false,
    },
    working: {
      place: PLACES[site.place],
      heightFt: site.heightFt,
      existingFrom: null,
      equations: null,
      rowsFrom: site.rowsOverride === null ? null : site.override?.rows === undefined ? ROWS_FIELD : byOverride(site),
      ownBuildings: site.own.map(({ index }) => index),
      paths: [],
      nearest: null,
      zones: [],
      ...(site.override && { override: overrideText(site.override) }),
    },
  };
}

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

/** Assesses sites against one alternative. */
export class ReceiverAssessor {
  readonly #alternative: AlternativeModel;
  readonly #plane: Plane;
  readonly #finder: PathFinder;
  readonly #startle: Zone;
  readonly #wildlife: Zone;

  constructor(alternative: AlternativeModel, footprints: Footprints, plane: Plane) {
    this.#alternative = alternative;
    this.#plane = plane;
    this.#finder = new PathFinder(alternative.tracks, alternative.walls, footprints, plane);
    this.#startle = new Zone('startleFt', alternative, plane);
    this.#wildlife = new Zone('wildlifeFt', alternative, plane);
  }

  assess(site: PlacedSite): Assessed {
    const result = blankResult(site);
    const notes = site.outline ? this.#assessAt(site.outline, result) : ['It has no shape, so its place is unknown.'];
    if (site.unitsAssumed) notes.push(`${ASSUMED_MULTI_FAMILY_UNITS} dwelling units are assumed.`);
    if (result.working.override) notes.push(result.working.override);
    result.receiver.note = [...notes, ...site.notes].join(' ');
    return result;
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
    if (!site.category || !site.existing) return [...exemption(site, receiver.wildlife), ...notes];
    if (!inArea)
      return [`Beyond the study area, which reaches ${studyAreaFt.toLocaleString('en-US')} ft from the track.`];

    const isHeard = open && (open === approach || measure(open, this.#plane).distanceFt <= studyAreaFt);
    if (!isHeard) notes.push('Only tunnel is near, and it gives no airborne noise.');
    else {
      if (open.spanFt > approach.spanFt + 1)
        notes.push('The nearest track is in tunnel; the level is that of the open track.');
      notes.push(...this.#listen(outline, site.category, result));
    }
    this.#judge(site.category, site.existing, result);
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
    const { site, receiver, working, flags } = result;
    const heard = this.#finder.pathsTo(site, outline, metricOf(category));
    if (heard.length === 0) return [category === 2 ? 'No trains run.' : 'No trains run in the peak hour.'];

    // The row describes the track that is loudest here.
    const { approach, path } = heard.reduce((a, b) => ((b.levelDba ?? -Infinity) > (a.levelDba ?? -Infinity) ? b : a));
    const { emissions } = this.#alternative.tracks[path.track].sections[path.section];
    this.#locate(result, approach, path);
    working.nearest = null;
    working.paths = heard.map((each) => each.path);
    receiver.speedMph = Math.max(...emissions.map(({ speedMph }) => speedMph));
    receiver.rows = path.rowCount;
    receiver.projectDba = energySum(heard.map(({ levelDba }) => levelDba));

    const notes: string[] = [];
    const closestFt = Math.min(...working.paths.map(({ distanceFt }) => distanceFt));
    if (closestFt < REFERENCE_FT) {
      flags.push('close-in');
      const held = closestFt < CLOSEST_FT ? `, and the distance is held at ${CLOSEST_FT} ft` : '';
      notes.push(`Under ${REFERENCE_FT} ft from the track the equations are extrapolated${held}.`);
    }
    if (working.paths.some(({ services }) => services.some(({ lostCreditDb }) => lostCreditDb > 0))) {
      flags.push('overlooks');
      notes.push(
        'Its upper floor sees the wheels, so it gets no credit for the cut or embankment, unlike the contours.',
      );
    }
    if (working.paths.some(({ services }) => services.some(({ walls }) => walls?.value))) {
      flags.push('behind-wall');
      notes.push('A noise wall shields it.');
    }
    if (working.rowsFrom === ROWS_FIELD) notes.push('Its rows of buildings are those that its layer gives.');
    return notes;
  }

  #judge(
    category: Category,
    existing: NonNullable<PlacedSite['existing']>,
    { site, receiver, working }: Assessed,
  ): void {
    const onsets = impactOnsets(existing.levelDba, category, this.#alternative.criteria);
    receiver.metric = metricOf(category);
    receiver.existingDba = existing.levelDba;
    receiver.moderateDba = onsets.moderate.levelDba;
    receiver.severeDba = onsets.severe.levelDba;
    receiver.impact = classify(receiver.projectDba, onsets);
    working.existingFrom = existing.from === 'override' ? byOverride(site) : EXISTING_FROM[existing.from];
    working.equations = { moderate: onsets.moderate.equation, severe: onsets.severe.equation };
  }
}
