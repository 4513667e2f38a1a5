import { CATEGORIES, metricOf, type Category } from '../../acoustics/criteria.ts';
import { BoxIndex, boxGapFt } from '../../corridor/box-index.ts';
import type { Approach } from '../../corridor/line-index.ts';
import type { Outline } from '../../corridor/outline.ts';
import type { NoiseModel } from '../alternative.ts';
import { blankResult, type Assessed } from '../assessed.ts';
import type { Part } from '../part.ts';
import { measure } from '../sound-paths.ts';
import { listen } from '../sources/listening.ts';
import { screeningContours, screeningCounts, screeningTable } from './findings.ts';
import { feet, settingNotes, shortfallNotes } from './notes.ts';
import type { Working } from './recorded.ts';
import { approachTo, nameOfZone, zonesOf, type Zone } from './zones.ts';

type Missed = NonNullable<Working['screening']>['missed'];

/** A site this far outside a zone is still told which, and by how much. */
const NEAR_FT = 1000;

class Screener {
  readonly zones: BoxIndex<Zone>;
  readonly #model: NoiseModel;
  readonly #positions: Map<Zone, number>;
  #impactReachFt?: Map<Category, number>;

  constructor(model: NoiseModel) {
    this.#model = model;
    this.zones = new BoxIndex(zonesOf(model), ({ index: { box }, distanceFt }) => ({
      minX: box.minX - distanceFt,
      minY: box.minY - distanceFt,
      maxX: box.maxX + distanceFt,
      maxY: box.maxY + distanceFt,
    }));
    this.#positions = new Map(this.zones.items.map((zone, position) => [zone, position]));
  }

  /** How far an impact can lie from a track or a source; 0 without an existing level to judge by. */
  #reachFt(category: Category): number {
    const { judge, sources } = this.#model;
    this.#impactReachFt ??= new Map(
      CATEGORIES.map((each) => {
        const onsetDba = judge.leastOnsetDba(each);
        return [each, onsetDba === null ? 0 : sources.reachFt(metricOf(each), onsetDba, 'any')];
      }),
    );
    return this.#impactReachFt.get(category) as number;
  }

  /** The zone that a site lies deepest in, or else nearest to. */
  #likeliest(outline: Outline, withinFt: number): { zone: Zone; approach: Approach } | undefined {
    const rivals = this.zones
      .within(outline.box, withinFt)
      .map((zone) => ({ zone, atLeastFt: boxGapFt(zone.index.box, outline.box) - zone.distanceFt }))
      .sort((a, b) => a.atLeastFt - b.atLeastFt);
    let best;
    let bestFt = withinFt;
    for (const { zone, atLeastFt } of rivals) {
      if (atLeastFt >= bestFt) break;
      const approach = approachTo(zone, outline);
      if (approach.spanFt - zone.distanceFt >= bestFt) continue;
      best = { zone, approach };
      bestFt = approach.spanFt - zone.distanceFt;
    }
    return best;
  }

  /** Runs the General Assessment on a copy of the site, unless the run has a verdict already. */
  #missed(result: Assessed, outline: Outline, category: Category, distanceFt: number): Missed {
    const { method, judge, plane } = this.#model;
    let { receiver } = result;
    if (method === 'screening') {
      if (distanceFt > this.#reachFt(category)) return undefined;
      const { at, levelDba } = listen(this.#model, result.site, outline, metricOf(category));
      // Judging a probe without an existing level is an error.
      if (result.featureIndex < 0 && !judge.onsetsAt(at, category)) return undefined;
      const trial = blankResult(result.site);
      ({ receiver } = trial);
      [receiver.lon, receiver.lat] = plane.toLonLat(at);
      receiver.projectDba = levelDba;
      judge.judge(trial);
    }
    const { impact, projectDba, moderateDba } = receiver;
    const isImpact = impact === 'moderate' || impact === 'severe';
    return isImpact && projectDba !== null && moderateDba !== null ? { projectDba, moderateDba } : undefined;
  }

  assess(result: Assessed): void {
    const { site, receiver, working, notes, flags } = result;
    const { outline, category } = site;
    if (!outline || !category) return;
    const isMethod = this.#model.method === 'screening';
    const found = this.#likeliest(outline, Math.max(NEAR_FT, this.#reachFt(category)));
    receiver.screening = false;
    if (found) {
      const { from, to, distanceFt } = measure(found.approach, this.#model.plane);
      receiver.screening = distanceFt <= found.zone.distanceFt;
      const missed = receiver.screening ? undefined : this.#missed(result, outline, category, distanceFt);
      const zone = this.#positions.get(found.zone) as number;
      working.screening = { zone, distanceFt, line: [from, to], ...(missed && { missed }) };
      if (missed) flags.push('screening-missed');
    }
    if (!isMethod) return;
    if (found && receiver.screening) {
      if (!flags.includes('in-area')) flags.push('in-area');
      const { owner, distanceFt } = found.zone;
      notes.push(`Within the screening distance of ${owner}, ${feet(distanceFt)}, so it needs a General Assessment.`);
    } else if (working.screening?.missed) {
      notes.push('Outside every screening distance, but the General Assessment would find an impact here.');
    } else notes.push('Outside every screening distance, so the manuals ask for no more noise assessment.');
  }
}

/** It runs as the alternative's method, or beside another method if the study sets anything of it. */
export function screeningPart(model: NoiseModel): Part {
  const { method, spec, plane } = model;
  if (method !== 'screening' && !spec.screening && !spec.tracks.some((track) => track.screeningSections)) return {};
  const screener = new Screener(model);
  const zones = screener.zones.items;
  model.notes.push(...settingNotes(model));
  return {
    shared: { screening: zones.map((zone) => ({ name: nameOfZone(zone), terms: zone.terms })) },
    assess: (result) => screener.assess(result),
    finish: (results) => ({
      contours: screeningContours(zones, plane),
      counts: screeningCounts(results),
      tables: [screeningTable(zones, results)],
      notes: shortfallNotes(screener.zones, results, model),
    }),
  };
}
