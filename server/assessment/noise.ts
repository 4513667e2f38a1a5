import { metricOf, type Category } from '../acoustics/criteria.ts';
import { SMALLEST_MAIN_BUILDING_SQ_FT } from '../corridor/footprints.ts';
import type { Approach } from '../corridor/line-index.ts';
import type { Outline } from '../corridor/outline.ts';
import type { Plane, Xy } from '../corridor/plane.ts';
import { formatStation } from '../corridor/station-text.ts';
import { LAND_USES } from '../study/land-uses.ts';
import type { Assessed } from './assessed.ts';
import type { Part } from './part.ts';
import { recordPaths } from './path-notes.ts';
import type { PlacedSite } from './placement.ts';
import type { NoiseModel } from './alternative.ts';
import { measure } from './sound-paths.ts';
import { SourceArea } from './sources/area.ts';
import { listen, lonLatOf, nameOf, recordSources } from './sources/listening.ts';
import { aloftTest } from './study-area.ts';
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
  readonly #area: SourceArea;
  readonly #startle: Zone;
  readonly #wildlife: Zone;
  readonly #carriesAloft: ReturnType<typeof aloftTest>;
  #beyondNote?: string;

  constructor(alternative: NoiseModel) {
    this.#alternative = alternative;
    this.#plane = alternative.plane;
    this.#area = new SourceArea(alternative);
    this.#carriesAloft = aloftTest(alternative);
    this.#startle = new Zone('startleFt', alternative);
    this.#wildlife = new Zone('wildlifeFt', alternative);
  }

  assess(result: Assessed): void {
    const { outline } = result.site;
    result.notes.push(...(outline ? this.#assessAt(outline, result) : ['It has no shape, so its place is unknown.']));
  }

  #nearest(outline: Outline, line: 'wholeLine' | 'openLine'): Approach | undefined {
    let nearest: Approach | undefined;
    for (const track of this.#alternative.tracks) {
      const approach = track[line]?.fromOutline(outline);
      if (approach && (!nearest || approach.spanFt < nearest.spanFt)) nearest = approach;
    }
    return nearest;
  }

  /** Puts a site beside its nearest track or, where there is none, its nearest source. */
  #place(outline: Outline, result: Assessed): { approach?: Approach; trackFt: number } {
    const approach = this.#nearest(outline, 'wholeLine');
    if (approach) {
      const nearest = measure(approach, this.#plane);
      result.working.nearest = nearest;
      this.#locate(result, approach, nearest);
      return { approach, trackFt: nearest.distanceFt };
    }
    const nearest = this.#alternative.sources.all.map((source) => source.nearestOn(outline));
    const { from, spanFt } = nearest.reduce((a, b) => (b.spanFt < a.spanFt ? b : a));
    this.#locateAt(result, from, spanFt);
    return { trackFt: Infinity };
  }

  /** Fills in a result, and returns its notes. */
  #assessAt(outline: Outline, result: Assessed): string[] {
    const { site, receiver, working, flags } = result;
    const { studyAreaFt, hasTunnel, sources } = this.#alternative;
    const { approach, trackFt } = this.#place(outline, result);

    const startle = this.#startle.holding(outline, trackFt);
    const hasAnimals = site.landUse !== null && LAND_USES[site.landUse].animals;
    const wildlife = hasAnimals ? this.#wildlife.holding(outline, trackFt) : null;
    if (startle) working.zones.push(startle);
    if (wildlife) working.zones.push(wildlife);
    receiver.startle = startle !== null;
    receiver.wildlife = wildlife !== null;

    const isAloft = (): boolean => this.#carriesAloft(site, outline, trackFt);
    const inArea = trackFt <= studyAreaFt || isAloft() || this.#area.holds(site, outline, trackFt);
    if (inArea) flags.push('in-area');
    const open = inArea && hasTunnel ? this.#nearest(outline, 'openLine') : approach;
    const notes: string[] = [];
    if (site.place === 'wall' && open && open.spanFt < 0.01) {
      flags.push('on-track');
      notes.push('The track runs through its building.');
    }
    if (!site.category) return [...exemption(site, receiver.wildlife), ...notes];
    if (this.#alternative.method === 'screening') return notes;
    if (!inArea) return [(this.#beyondNote ??= this.#beyond())];

    const isTrackHeard = open && (open === approach ? trackFt : measure(open, this.#plane).distanceFt) <= studyAreaFt;
    if (
      isTrackHeard ||
      isAloft() ||
      (sources.all.length > 0 && (trackFt > studyAreaFt || this.#area.holds(site, outline, trackFt)))
    ) {
      if (open && approach && open.spanFt > approach.spanFt + 1)
        notes.push('The nearest track is in tunnel; the level is that of the open track.');
      notes.push(...this.#listen(outline, site.category, result));
    } else notes.push('Only tunnel is near, and it gives no airborne noise.');
    this.#alternative.judge.judge(result);
    judgeWithoutHorns(result);
    if (site.place === 'no-footprint') flags.push('no-footprint');
    if (site.place === 'no-footprint' || site.place === 'outdoors') {
      const why = site.place === 'outdoors' ? 'as an outdoor use' : 'as it has no building footprint';
      notes.push(`Assessed at the nearest point of the parcel, ${why}.`);
    }
    return notes;
  }

  #locate(result: Assessed, { side }: Approach, { from, distanceFt, stationFt }: ReturnType<typeof measure>): void {
    const { receiver } = result;
    if (result.stationFt !== stationFt) receiver.station = formatStation(stationFt);
    result.stationFt = stationFt;
    receiver.lon = from[0];
    receiver.lat = from[1];
    receiver.side = side;
    receiver.distanceFt = distanceFt;
  }

  #locateAt({ receiver }: Assessed, at: Xy, distanceFt: number): void {
    [receiver.lon, receiver.lat] = lonLatOf(at, this.#plane);
    if (this.#alternative.tracks.length === 0) receiver.distanceFt = distanceFt;
  }

  #beyond(): string {
    const { studyAreaFt, tracks, sources } = this.#alternative;
    if (tracks.length === 0) return 'Beyond the study area: no source is near, or loud enough for an impact.';
    const others = sources.all.length > 0 ? ', and farther where other sources could cause an impact' : '';
    return `Beyond the study area, which reaches ${studyAreaFt.toLocaleString('en-US')} ft from the track${others}.`;
  }

  #listen(outline: Outline, category: Category, result: Assessed): string[] {
    const { site, receiver, working, flags } = result;
    const model = this.#alternative;
    const metric = metricOf(category);
    const heard = listen(model, site, outline, metric);
    const { tracks, sources } = heard;
    if (heard.levelDba === null) {
      const when = category === 2 ? '' : ' in the peak hour';
      return [model.sources.all.length > 0 ? `Nothing is heard here${when}.` : `No trains run${when}.`];
    }
    receiver.projectDba = heard.levelDba;

    const notes: string[] = [];
    // The row describes the track that is loudest here or, with no track, the loudest source.
    const track =
      tracks.length > 0
        ? tracks.reduce((a, b) => ((b.levelDba ?? -Infinity) > (a.levelDba ?? -Infinity) ? b : a))
        : null;
    if (track) {
      this.#locate(result, track.approach, track.path);
      working.nearest = null;
      receiver.loudestSource = model.tracks[track.path.track].name;
      if (model.detail !== 'verdicts') notes.push(...recordPaths(tracks, result, model));
    } else {
      this.#locateAt(result, heard.at, sources[0].spot.distanceFt);
      receiver.rows = sources[0].way.rowCount;
    }
    if (sources.length === 0) return notes;
    if (sources[0].levelDba > (track?.levelDba ?? -Infinity)) receiver.loudestSource = nameOf(sources[0]);
    if (sources.some(({ source }) => source.kind === 'horn')) {
      flags.push('hears-horns');
      receiver.withoutHornsDba = heard.withoutHornsDba;
    }
    return [...notes, ...recordSources(heard, metric, result, model)];
  }
}

function judgeWithoutHorns({ receiver, flags }: Assessed): void {
  const { withoutHornsDba, moderateDba, severeDba, impact } = receiver;
  if (!flags.includes('hears-horns') || impact === 'not-assessed' || moderateDba === null || severeDba === null) return;
  const levelDba = withoutHornsDba ?? -Infinity;
  receiver.withoutHornsImpact = levelDba >= severeDba ? 'severe' : levelDba >= moderateDba ? 'moderate' : 'none';
}

export function noisePart(model: NoiseModel): Part {
  const assessor = new NoiseAssessor(model);
  return { assess: (result) => assessor.assess(result) };
}
