import { toEnergy, toLevel, type Level } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import { REFERENCE_FT } from '../../acoustics/propagation.ts';
import type { ScreeningRow } from '../../acoustics/source-screening.ts';
import type { Term } from '../../acoustics/term.ts';
import { boxGapFt } from '../../corridor/box-index.ts';
import type { Outline } from '../../corridor/outline.ts';
import { boxAt, boxOf, type Box, type Xy } from '../../corridor/plane.ts';
import type { SourceSetting } from '../alternative.ts';
import { lastHoldingFt, openWay } from '../open-ground.ts';
import { BYSTANDER, type Listener } from '../placement.ts';
import type { Way } from '../recorded-paths.ts';
import type { Law } from './laws.ts';
import type { Piece, Spot, Voice } from './piece.ts';
import type { SourceKind } from './recorded.ts';
import { wayFrom } from './way.ts';

export interface SourceSpec {
  kind: SourceKind;
  name: string;
  law: Law;
  pieces: Piece[];
  /** Its row of FTA 2006, Table 4-1, if it has one, and what that distance is measured from. */
  screening: { row: ScreeningRow | null; lines: Xy[][]; isArea: boolean };
}

/** A source as one place hears it. */
export interface HeardSource {
  source: Source;
  piece: Piece;
  spot: Spot;
  way: Way;
  levelDba: number;
}

/** A source this faint on open ground is not followed further. A hundred such would add under 0.05 dB to 50 dBA. */
export const FAINTEST_DBA = 10;
/** An ear so high that the ground takes nothing off. */
export const ALOFT_FT = 1000;

/** Anything but a rolling train. As with a track, its loudest piece stands, and pieces never add. */
export class Source {
  readonly kind: SourceKind;
  readonly name: string;
  readonly pieces: readonly Piece[];
  /** Where its sound comes from. A point is a line of one vertex. */
  readonly lines: Xy[][];
  readonly screening: SourceSpec['screening'];
  /** Unobstructed; 0 where Table 4-1 has no row for it. */
  readonly screeningFt: number;
  readonly law: Law;
  readonly #setting: SourceSetting;
  readonly #box: Box;
  readonly #faintFt: Partial<Record<Metric, number>> = {};

  constructor({ kind, name, law, pieces, screening }: SourceSpec, setting: SourceSetting) {
    this.kind = kind;
    this.name = name;
    this.pieces = pieces;
    this.lines = pieces.flatMap(({ shape }) => shape.lines.map((line) => line.map(({ x, y }) => ({ x, y }))));
    this.screening = screening;
    this.screeningFt = screening.row?.unobstructedFt ?? 0;
    this.law = law;
    this.#setting = setting;
    this.#box = boxOf(this.lines.flat());
  }

  #openDba({ voices, shape }: Piece, metric: Metric, distanceFt: number, earFt: number): Level {
    const raisedFt = Math.max(0, shape.rail?.section.conditions.railHeightFt ?? 0);
    let energy = 0;
    for (const { exposure, heightFt } of voices) {
      const { levelDba } = exposure[metric];
      if (levelDba !== null) energy += toEnergy(levelDba - this.law.openLossDb(distanceFt, heightFt + raisedFt, earFt));
    }
    return toLevel(energy);
  }

  /** Its greatest level at a distance, on open and level ground. */
  loudestDba(metric: Metric, distanceFt: number, earFt = BYSTANDER.heightFt): Level {
    let mostDba = -Infinity;
    for (const piece of this.pieces)
      mostDba = Math.max(mostDba, this.#openDba(piece, metric, distanceFt, earFt) ?? -Infinity);
    return mostDba === -Infinity ? null : mostDba;
  }

  /** How far it alone stays at or above a level, on open and level ground. */
  reachFt(metric: Metric, levelDba: number, earFt = BYSTANDER.heightFt): number {
    return lastHoldingFt((distanceFt) => (this.loudestDba(metric, distanceFt, earFt) ?? -Infinity) >= levelDba);
  }

  /** Whether a box lies where no ear can hear it. A long line has many sources, and most are far from any one place. */
  #isOutOfEarshot(box: Box, metric: Metric): boolean {
    return (
      0.99 * boxGapFt(this.#box, box) >
      (this.#faintFt[metric] ??= Math.max(REFERENCE_FT, this.reachFt(metric, FAINTEST_DBA, ALOFT_FT)))
    );
  }

  /** False where it is surely under a level all over a box, on open and level ground. */
  mayReach(box: Box, metric: Metric, levelDba: number, earFt: number): boolean {
    if (this.#isOutOfEarshot(box, metric)) return false;
    return this.pieces.some(
      (piece) => (this.#openDba(piece, metric, boxGapFt(piece.box, box), earFt) ?? -Infinity) >= levelDba,
    );
  }

  /** The point of a shape that is nearest to it. */
  nearestOn(outline: Outline): { from: Xy; spanFt: number } {
    let best = { from: outline.rings[0][0], spanFt: Infinity };
    for (const piece of this.pieces) {
      if (boxGapFt(piece.box, outline.box) >= best.spanFt) continue;
      const found = piece.nearestOn(outline);
      if (found.spanFt < best.spanFt) best = found;
    }
    return best;
  }

  /** One voice's level at the end of a way. Given `terms`, it adds to them those that lead there from close by. */
  voiceDba(
    { exposure, heightFt }: Voice,
    metric: Metric,
    { piece, spot, way }: Pick<HeardSource, 'piece' | 'spot' | 'way'>,
    terms?: Term[],
  ): Level {
    const { levelDba } = exposure[metric];
    const bed = piece.shape.rail?.section.conditions ?? null;
    return levelDba === null ? null : levelDba - spot.taperDb - this.law.lossDb(way, bed, heightFt, terms);
  }

  #hearPiece(piece: Piece, at: Xy, metric: Metric, listener: Listener | null): HeardSource | null {
    const spot = piece.spotFor(at);
    const openDba = this.#openDba(piece, metric, spot.distanceFt, (listener ?? BYSTANDER).heightFt);
    if (openDba === null || openDba < FAINTEST_DBA) return null;
    if (!listener || !this.law.isShielded)
      return { source: this, piece, spot, way: openWay(spot.distanceFt), levelDba: openDba - spot.taperDb };
    const way = wayFrom(piece, spot, at, listener, this.#setting);
    let energy = 0;
    for (const voice of piece.voices) energy += toEnergy(this.voiceDba(voice, metric, { piece, spot, way }));
    return { source: this, piece, spot, way, levelDba: toLevel(energy) as number };
  }

  /** Without a listener, the ground is open. */
  hear(at: Xy, metric: Metric, listener: Listener | null): HeardSource | null {
    const place = boxAt(at);
    if (this.#isOutOfEarshot(place, metric)) return null;
    if (this.pieces.length === 1) return this.#hearPiece(this.pieces[0], at, metric, listener);
    const earFt = listener ? ALOFT_FT : BYSTANDER.heightFt;
    const rivals = this.pieces.map((piece) => {
      const gapFt = 0.99 * boxGapFt(piece.box, place);
      // Close in, the ground's term turns into a gain.
      const atMostDba = gapFt < REFERENCE_FT ? 999 : (this.#openDba(piece, metric, gapFt, earFt) ?? -999);
      return { piece, atMostDba };
    });
    let best: HeardSource | null = null;
    for (const { piece, atMostDba } of rivals.sort((a, b) => b.atMostDba - a.atMostDba)) {
      if (atMostDba <= (best?.levelDba ?? FAINTEST_DBA)) break;
      const heard = this.#hearPiece(piece, at, metric, listener);
      if (heard && heard.levelDba > (best?.levelDba ?? -Infinity)) best = heard;
    }
    return best;
  }

  /** Every piece that reaches a level at a place. With the loudest one shielded, another would stand. */
  piecesFrom(levelDba: number, at: Xy, metric: Metric, listener: Listener): HeardSource[] {
    return this.pieces.flatMap((piece) => {
      const openDba = this.#openDba(piece, metric, Math.max(1, 0.99 * boxGapFt(piece.box, boxAt(at))), ALOFT_FT);
      const heard = (openDba ?? -Infinity) >= levelDba && this.#hearPiece(piece, at, metric, listener);
      return heard && heard.levelDba >= levelDba ? [heard] : [];
    });
  }

  levelAt(at: Xy, metric: Metric, listener: Listener | null): Level {
    return this.hear(at, metric, listener)?.levelDba ?? null;
  }
}
