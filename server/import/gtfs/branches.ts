import Flatbush from 'flatbush';
import type { Position } from 'geojson';

/** A shape further than this from the track already kept is on other track, not on the other side of the same line. */
const APART_M = 60;
const STEP_M = 10;
/** Samples are spread more thinly along a shape that would need more. */
const MAX_SAMPLES = 200_000;
const METRES_PER_DEGREE = 111_195;

const eastScale = (latitude: number): number => Math.cos((latitude * Math.PI) / 180);

const distanceM = (a: Position, b: Position): number =>
  Math.hypot((a[0] - b[0]) * eastScale(a[1]), a[1] - b[1]) * METRES_PER_DEGREE;

export const lengthM = (line: Position[]): number =>
  line.reduce((sum, at, i) => (i === 0 ? 0 : sum + distanceM(line[i - 1], at)), 0);

/** The line's own vertices, with more between them. */
function sampled(line: Position[]): Position[] {
  const stepM = Math.max(STEP_M, lengthM(line) / MAX_SAMPLES);
  return line.flatMap((at, i) => {
    if (i === line.length - 1) return [at];
    const [next, steps] = [line[i + 1], Math.ceil(distanceM(at, line[i + 1]) / stepM)];
    return Array.from({ length: steps }, (_, k) =>
      k === 0 ? at : [at[0] + ((next[0] - at[0]) * k) / steps, at[1] + ((next[1] - at[1]) * k) / steps],
    );
  });
}

/** The track kept so far, which tells what another shape adds to it. */
export class KeptTrack {
  #samples: Position[] = [];
  #index?: Flatbush;
  #scale = 1;

  /** Keeps and returns the parts of a line that leave the track: nothing for the return trip or a short run. */
  add(line: Position[]): Position[][] {
    const parts = this.#index ? this.#partsApart(line) : [line];
    if (parts.length === 0) return parts;
    this.#samples = this.#samples.concat(parts.flatMap(sampled));
    this.#scale = eastScale(this.#samples[0][1]);
    this.#index = new Flatbush(this.#samples.length);
    for (const [x, y] of this.#samples) this.#index.add(x * this.#scale, y);
    this.#index.finish();
    return parts;
  }

  #partsApart(line: Position[]): Position[][] {
    const samples = sampled(line);
    const gapsM = samples.map((at) => {
      const [nearest] = (this.#index as Flatbush).neighbors(at[0] * this.#scale, at[1], 1);
      return distanceM(at, this.#samples[nearest]);
    });
    const vertices = new Set(line);
    const parts: Position[][] = [];
    for (let i = 0; i < samples.length; i++) {
      if (gapsM[i] <= APART_M) continue;
      let [first, last] = [i, i];
      while (gapsM[last + 1] > APART_M) last++;
      // Each end is followed in to the junction.
      while (gapsM[first - 1] < gapsM[first] && gapsM[first] > STEP_M / 2) first--;
      while (gapsM[last + 1] < gapsM[last] && gapsM[last] > STEP_M / 2) last++;
      const inner = samples.slice(first + 1, last).filter((at) => vertices.has(at));
      parts.push([samples[first], ...inner, samples[last]]);
      i = last;
    }
    return parts;
  }
}
