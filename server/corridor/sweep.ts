// The buildings that shield one view, from the track outward, and the bands of them that may make a row.

/** The view is this far either side of the closest approach. Its slope there is 1. */
export const HALF_VIEW_RAD: number = Math.PI / 4;
/** The buildings of one row lie within this depth of each other. */
export const ROW_DEPTH_FT = 80;

/** Each building's numbers, by its place in the sweep. Angles are from the closest approach, positive to the left. */
export class Sweep {
  count = 0;
  positions: Int32Array = new Int32Array(0);
  fromRad: Float64Array = new Float64Array(0);
  toRad: Float64Array = new Float64Array(0);
  setbackFt: Float64Array = new Float64Array(0);
  nearFt: Float64Array = new Float64Array(0);
  roofFt: Float64Array = new Float64Array(0);

  begin(mostBuildings: number): void {
    this.count = 0;
    if (mostBuildings <= this.positions.length) return;
    this.positions = new Int32Array(2 * mostBuildings);
    for (const key of ['fromRad', 'toRad', 'setbackFt', 'nearFt', 'roofFt'] as const)
      this[key] = new Float64Array(2 * mostBuildings);
  }
}

/** The buildings that may make a row together, as a sweep moves outward. */
export class Band {
  /** Places in the sweep. The band is those from `first` to before `end`; the earlier ones have been left behind. */
  members: Int32Array = new Int32Array(0);
  first = 0;
  end = 0;
  readonly #sweep: Sweep;
  readonly #closure: number;
  /** The members before `#sortedEnd` in order of angle, perhaps with some that have been left behind. */
  #byAngle = new Int32Array(0);
  #sortedCount = 0;
  #sortedEnd = 0;
  /** Two bounds on what the members close. They spare measuring it again for every building that joins. */
  readonly #boundsRad = new Float64Array(2);

  constructor(sweep: Sweep, closure: number) {
    this.#sweep = sweep;
    this.#closure = closure;
  }

  clear(): void {
    const { length } = this.#sweep.positions;
    if (this.members.length < length) [this.members, this.#byAngle] = [new Int32Array(length), new Int32Array(length)];
    this.first = this.end = this.#sortedCount = this.#sortedEnd = 0;
    this.#boundsRad[0] = this.#boundsRad[1] = 0;
  }

  /** Whether the band closes enough of the view once a building has joined it. */
  closesWith(place: number): boolean {
    const { members } = this;
    const { fromRad, toRad, setbackFt } = this.#sweep;
    const boundsRad = this.#boundsRad;
    members[this.end++] = place;
    boundsRad[0] += toRad[place] - fromRad[place];
    boundsRad[1] += toRad[place] - fromRad[place];
    for (; setbackFt[place] - setbackFt[members[this.first]] > ROW_DEPTH_FT; this.first++)
      boundsRad[0] -= toRad[members[this.first]] - fromRad[members[this.first]];
    const neededRad = 2 * HALF_VIEW_RAD * this.#closure - 1e-9;
    if (boundsRad[0] < neededRad || boundsRad[1] < neededRad) return false;
    const closure = this.closure();
    boundsRad[1] = 2 * HALF_VIEW_RAD * closure;
    return closure >= this.#closure;
  }

  /** The share of the view that the members close together. */
  closure(): number {
    const { members } = this;
    const { fromRad, toRad } = this.#sweep;
    const byAngle = this.#byAngle;
    let count = 0;
    for (let i = 0; i < this.#sortedCount; i++) if (byAngle[i] >= members[this.first]) byAngle[count++] = byAngle[i];
    // An insertion sort, since all but the last few are usually in order already.
    for (let i = Math.max(this.first, this.#sortedEnd); i < this.end; i++) {
      const angleRad = fromRad[members[i]];
      let at = count++;
      for (; at > 0 && fromRad[byAngle[at - 1]] > angleRad; at--) byAngle[at] = byAngle[at - 1];
      byAngle[at] = members[i];
    }
    this.#sortedCount = count;
    this.#sortedEnd = this.end;

    let closedRad = 0;
    let reachedRad = -HALF_VIEW_RAD;
    for (let i = 0; i < count; i++) {
      const place = byAngle[i];
      if (toRad[place] <= reachedRad) continue;
      closedRad += toRad[place] - (fromRad[place] > reachedRad ? fromRad[place] : reachedRad);
      reachedRad = toRad[place];
    }
    return closedRad / (2 * HALF_VIEW_RAD);
  }

  /** The mean of some measure of the members, each weighted by the view that it takes up. */
  meanOf(measures: Float64Array): number {
    const { fromRad, toRad } = this.#sweep;
    let sum = 0;
    let weight = 0;
    for (let i = this.first; i < this.end; i++) {
      const place = this.members[i];
      sum += measures[place] * (toRad[place] - fromRad[place]);
      weight += toRad[place] - fromRad[place];
    }
    return sum / weight;
  }
}
