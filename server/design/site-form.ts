// A site's level as a quick function of the panels' heights. Shares of a view add by energy, so each panel takes off
// an amount of its own. Those amounts come from the assessment's own model, asked once for each height.
import { metricOf } from '../acoustics/criteria.ts';
import { toEnergy } from '../acoustics/decibels.ts';
import type { SoundModel } from '../assessment/alternative.ts';
import { Hearing } from '../assessment/hearing.ts';
import type { PlacedSite } from '../assessment/placement.ts';
import type { Way } from '../assessment/recorded-paths.ts';
import { listen, type Listening } from '../assessment/sources/listening.ts';
import type { HeardSource } from '../assessment/sources/source.ts';
import type { Facing } from '../assessment/surroundings.ts';
import type { SectionModel } from '../assessment/track-model.ts';
import type { Wall } from '../assessment/walls.ts';
import { outlineOfPoint, type Outline } from '../corridor/outline.ts';
import type { Xy } from '../corridor/plane.ts';
import { WallView, type Crossing, type Slice } from '../corridor/wall-view.ts';
import { groupBy } from '../group-by.ts';
import type { Obstacle } from './obstacles.ts';
import type { Slot } from './slots.ts';

/** Sound that walls shield by one rule. It is the lesser of `mostEnergy`, and `openEnergy` less what panels save. */
export interface Term {
  openEnergy: number;
  /** FTA's Detailed Analysis takes the largest of walls, rows and trees, so this is what the last two leave. */
  mostEnergy: number;
  slots: number[];
  shares: number[];
  /** For each slot, what a panel that filled the view would save at each level. Level 0 is no panel. */
  savings: Float64Array[];
  /** What the tallest panels would save besides, were it not for each obstacle. */
  lost: Partial<Record<Obstacle, number>>;
}

/** A track or another source. Its loudest view stands, and a view is the sum of its terms. */
export interface Voice {
  name: string;
  isTrack: boolean;
  /** Which point of the site hears it. Voices add at one point, and the loudest point stands. */
  point: number;
  views: Term[][];
}

interface Standing extends Pick<Wall, 'lines' | 'heightFt' | 'status' | 'absorptive'> {
  /** Null for a wall that is there already. */
  slot: number | null;
}

type Meter = (way: Way) => number;

/** One height for all slots lets the view take a row of them as one wall. No real wall has it. */
const SLOT_HEIGHT_FT = -1;
/** Among several voices, what is this far under the level sought is taken as beyond the reach of walls. */
const FAINT_DB = 25;

export class SiteFormer {
  readonly #model: SoundModel;
  readonly #slots: readonly Slot[];
  readonly #heightsFt: readonly number[];
  readonly #view: WallView<Standing>;

  constructor(model: SoundModel, slots: readonly Slot[], heightsFt: readonly number[]) {
    this.#model = model;
    this.#slots = slots;
    this.#heightsFt = heightsFt;
    const places = slots.flatMap(({ line, obstacle }, slot): Standing[] =>
      obstacle === 'between-tracks'
        ? []
        : [{ slot, lines: [line], heightFt: SLOT_HEIGHT_FT, status: 'proposed', absorptive: false }],
    );
    const standing = model.paths.walls.map((wall) => ({ ...wall, slot: null }));
    this.#view = new WallView([...standing, ...places], model.paths.surroundings.wallView.halfViewDeg);
  }

  /** All that a site hears. The form holds for levels down to `soughtDba`. */
  voicesOf(site: PlacedSite, soughtDba: number): Voice[] {
    const { tried } = listen(this.#model, site, site.outline as Outline, metricOf(site.category ?? 2), soughtDba);
    // Once the loudest side of a building is shielded, another side may be the loudest.
    return tried.flatMap((heard, point) =>
      (heard.levelDba ?? -Infinity) < soughtDba ? [] : this.#voicesAt(heard, point, site, soughtDba),
    );
  }

  #voicesAt(heard: Listening, point: number, site: PlacedSite, soughtDba: number): Voice[] {
    const { tracks, paths } = this.#model;
    const metric = metricOf(site.category ?? 2);
    const isAlone = heard.tracks.length + heard.sources.length === 1;
    const floorDba = soughtDba - (isAlone ? 0 : FAINT_DB);
    const shape = isAlone ? (site.outline as Outline) : outlineOfPoint(heard.at);

    const trains = heard.tracks.map(({ path, levelDba }): Voice => {
      const { name, open, ceiling } = tracks[path.track];
      const near = open.within(shape.box, ceiling.reachFt(metric, floorDba, 'any'));
      const views = near.flatMap((section) => {
        const facing = paths.facing(path.track, section, section.index.fromOutline(shape));
        const isLoud = (way: Way): boolean =>
          (new Hearing(way, section.conditions).totalDba(section.emissions, metric) ?? -Infinity) >= floorDba;
        if (!isLoud(paths.surroundings.bareWay(facing, site))) return [];
        const way = paths.surroundings.wayTo(facing, site, paths.rowCounter(path.track));
        return isLoud(way) ? [this.#trainTerms(section, facing, way, site)] : [];
      });
      return { name, isTrack: true, point, views: views.length > 0 ? views : [[fixedTerm(toEnergy(levelDba))]] };
    });
    const others = heard.sources.map(({ source, levelDba }): Voice => {
      const pieces = source.law.takesWalls ? source.piecesFrom(floorDba, heard.at, metric, site) : [];
      const views = pieces.map((piece) => [this.#sourceTerm(piece, heard.at, site)]);
      if (views.length === 0) views.push([fixedTerm(toEnergy(levelDba))]);
      return { name: source.name, isTrack: false, point, views };
    });
    return [...trains, ...others];
  }

  #trainTerms({ conditions, emissions }: SectionModel, facing: Facing, way: Way, site: PlacedSite): Term[] {
    const metric = metricOf(site.category ?? 2);
    const slices = this.#slices(facing);
    const isScreened = this.#model.method === 'detailed' && (way.rowCount > 0 || way.trees !== undefined);
    return [...groupBy(emissions, ({ manual }) => isScreened && manual === 'FTA 2006')].map(([isLargest, some]) => {
      const meter: Meter = (each) => toEnergy(new Hearing(each, conditions).totalDba(some, metric));
      if (!isLargest) return this.#term(way, slices, meter);
      return {
        ...this.#term({ ...way, rows: [], rowCount: 0, trees: undefined }, slices, meter),
        mostEnergy: meter(way),
      };
    });
  }

  #sourceTerm(heard: HeardSource, at: Xy, site: PlacedSite): Term {
    const { source, piece, spot } = heard;
    const metric = metricOf(site.category ?? 2);
    const facing: Facing = { from: at, to: spot.to, distanceFt: spot.distanceFt };
    if (!piece.shape.isPoint) facing.edgesWithin = (reachFt) => piece.edgesNear(at, reachFt);
    const meter: Meter = (way) =>
      piece.voices.reduce((sum, voice) => sum + toEnergy(source.voiceDba(voice, metric, { piece, spot, way })), 0);
    return this.#term(heard.way, this.#slices(facing), meter);
  }

  #slices({ from, to, edgesWithin = () => [] }: Facing): Slice<Standing>[] {
    return this.#view.slices(from, to, edgesWithin);
  }

  #term(way: Way, slices: readonly Slice<Standing>[], meter: Meter): Term {
    const term = fixedTerm(meter(way));
    const known = new Map<string, Float64Array>();
    const positions = new Map<number, number>();
    for (const { share, crossings } of slices) {
      const standing = crossings.filter(({ wall }) => wall.slot === null);
      const behind = standing.map(({ wall, along }) => [wall.heightFt, wall.status, wall.absorptive, along]).join();
      const choices = crossings
        .filter(({ wall }) => wall.slot !== null)
        .map((crossing) => {
          const key = `${crossing.along} ${crossing.offsetFt} ${behind}`;
          if (!known.has(key)) known.set(key, this.#savings(way, standing, crossing, meter));
          const savings = known.get(key) as Float64Array;
          return { slot: crossing.wall.slot as number, savings, most: savings[savings.length - 1] };
        })
        // Of walls one behind another only the best counts. Of equals, the outer one shields the more tracks.
        .reverse()
        .sort((a, b) => b.most - a.most);
      const chosen = choices.find(({ slot }) => !this.#slots[slot].obstacle);
      const obstacle = choices.length > 0 && this.#slots[choices[0].slot].obstacle;
      if (obstacle) term.lost[obstacle] = (term.lost[obstacle] ?? 0) + share * (choices[0].most - (chosen?.most ?? 0));
      if (!chosen?.savings.some((saving) => saving > 0)) continue;
      const position = positions.get(chosen.slot);
      if (position === undefined) {
        positions.set(chosen.slot, term.slots.push(chosen.slot) - 1);
        term.shares.push(share);
        term.savings.push(chosen.savings);
        continue;
      }
      const earlier = term.shares[position];
      term.savings[position] = term.savings[position].map(
        (saving, level) => (saving * earlier + chosen.savings[level] * share) / (earlier + share),
      );
      term.shares[position] += share;
    }
    return term;
  }

  #savings(way: Way, standing: Crossing<Standing>[], panel: Crossing<Standing>, meter: Meter): Float64Array {
    const energyBehind = (crossings: Crossing<Standing>[]): number =>
      meter({
        ...way,
        walls: crossings.map(({ wall: { heightFt, status, absorptive } }) => {
          return { id: '', heightFt, status, absorptive, share: 1 };
        }),
        wallParts: [{ share: 1, crossings: crossings.map(({ along, offsetFt }, i) => [i, along, offsetFt]) }],
      });
    const without = energyBehind(standing);
    const savings = this.#heightsFt.map(
      (heightFt) => without - energyBehind([...standing, { ...panel, wall: { ...panel.wall, heightFt } }]),
    );
    return Float64Array.from([0, ...savings]);
  }
}

const fixedTerm = (energy: number): Term => ({
  openEnergy: energy,
  mostEnergy: energy,
  slots: [],
  shares: [],
  savings: [],
  lost: {},
});

/** A site's energy, given what is saved of each term. */
export function energyOf(voices: readonly Voice[], savedOf: (term: Term) => number): number {
  const viewEnergy = (terms: Term[]): number =>
    terms.reduce((sum, term) => sum + Math.min(term.mostEnergy, term.openEnergy - savedOf(term)), 0);
  const sums = new Map<number, number>();
  for (const { point, views } of voices) sums.set(point, (sums.get(point) ?? 0) + Math.max(...views.map(viewEnergy)));
  return Math.max(0, ...sums.values());
}
