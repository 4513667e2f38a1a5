export interface GradePoint {
  stationFt: number;
  elevationFt: number;
}

/** Elevations by station, straight from point to point. Nothing is extrapolated. */
export class GradeLine {
  readonly points: readonly GradePoint[];
  readonly #ranges: [fromFt: number, toFt: number][] = [];

  /** Each run is known from its lowest station to its highest, and `slackFt` beyond. Between runs nothing is. */
  constructor(runs: readonly (readonly GradePoint[])[], slackFt: number) {
    const byStation = (a: GradePoint, b: GradePoint): number => a.stationFt - b.stationFt;
    const sorted = runs.filter((run) => run.length > 1).map((run) => run.toSorted(byStation));
    this.points = sorted.flat().sort(byStation);
    for (const run of sorted.sort((a, b) => byStation(a[0], b[0]))) {
      const [fromFt, toFt] = [run[0].stationFt - slackFt, run[run.length - 1].stationFt + slackFt];
      const last = this.#ranges.at(-1);
      if (last && fromFt <= last[1]) last[1] = Math.max(last[1], toFt);
      else this.#ranges.push([fromFt, toFt]);
    }
  }

  at(stationFt: number): number | null {
    if (!this.#ranges.some(([fromFt, toFt]) => fromFt <= stationFt && stationFt <= toFt)) return null;
    let [low, high] = [0, this.points.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.points[middle].stationFt <= stationFt) low = middle;
      else high = middle;
    }
    const [a, b] = [this.points[low], this.points[high]];
    const share = (stationFt - a.stationFt) / (b.stationFt - a.stationFt || 1);
    return a.elevationFt + (b.elevationFt - a.elevationFt) * Math.min(1, Math.max(0, share));
  }
}
