import { toEnergy, toLevel, type Level } from '../../acoustics/decibels.ts';
import { toMultiPolygon } from '../../corridor/clip.ts';
import { traceField } from '../../corridor/field-rings.ts';
import { seedsAround } from '../../corridor/field-seeds.ts';
import type { Xy } from '../../corridor/plane.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { STB_DEFAULTS } from '../../study/parts/existing.ts';
import { statusOf } from '../../study/source-fields.ts';
import type { SourceSetting } from '../alternative.ts';
import type { MapFeature } from '../findings.ts';
import { lastHoldingFt } from '../open-ground.ts';
import type { Contour } from '../results.ts';
import type { Gathered } from './findings.ts';
import { lonLatOf } from './listening.ts';
import type { Source } from './source.ts';

const PRECISION = { tolerance: 0.01, cellFt: 20, jumpFt: 1 };

/** The ground on which horns alone reach STB's level, with nothing in the way. By STB's rules it is a teardrop. */
export function hornContours(horns: readonly Source[], { plane, spec }: SourceSetting): Contour[] {
  const levelDba = spec.criteria?.stb?.levelDba ?? STB_DEFAULTS.levelDba;
  const marginOf = (levelOf: (horn: Source) => Level): number =>
    (toLevel(horns.reduce((sum, horn) => sum + toEnergy(levelOf(horn)), 0)) ?? 0) - levelDba;
  const reachFt = lastHoldingFt((distanceFt) => marginOf((horn) => horn.loudestDba('Ldn', distanceFt)) >= 0);
  if (reachFt === 0) return [];
  const [rings] = traceField({
    field: (at) => [marginOf((horn) => horn.levelAt(at, 'Ldn', null))],
    regions: [PRECISION],
    seeds: seedsAround(
      horns.flatMap(({ lines }) => lines),
      reachFt,
      Math.max(50, reachFt / 4),
    ),
  });
  const geometry = toMultiPolygon(rings, plane);
  const label = `Horns alone, Ldn ${levelDba} dBA`;
  return geometry ? [{ kind: 'horn', category: null, shielded: false, metric: 'Ldn', levelDba, label, geometry }] : [];
}

const levelText = (levelDba: Level): string =>
  levelDba === null ? 'silent' : `Ldn ${levelDba.toFixed(1)} dBA at 50 ft`;

export function sourceFeatures(
  { crossings, horns, facilities, roadways }: Gathered,
  { plane }: SourceSetting,
): MapFeature[] {
  const shapeOf = (line: readonly Xy[]): MapFeature['geometry'] =>
    line.length === 1
      ? { type: 'Point', coordinates: lonLatOf(line[0], plane) }
      : { type: 'LineString', coordinates: line.map((at) => lonLatOf(at, plane)) };
  const alongPieces = (kind: MapFeature['kind'], { name, pieces }: Source): MapFeature[] =>
    pieces.flatMap(({ shape: { lines }, voices, closeByDba }) => {
      const sounds = voices.map(({ title }) => title).join('; ');
      const detail = kind === 'busway' ? `${name}: ${sounds}; ${levelText(closeByDba.Ldn)}` : sounds;
      return lines.map((line) => ({ kind, label: '', detail, geometry: shapeOf(line) }));
    });

  return [
    ...horns.flatMap((horn) => alongPieces('horn-zone', horn)),
    ...roadways.flatMap((roadway) => alongPieces('busway', roadway)),
    ...facilities.flatMap(({ source: { name, pieces, screening }, title }) => {
      const area = screening.isArea ? toMultiPolygon(screening.lines, plane) : null;
      const detail = `${title}, ${levelText(pieces[0].closeByDba.Ldn)}`;
      return (area ? [area] : screening.lines.map(shapeOf)).map((geometry): MapFeature => ({
        kind: 'facility',
        label: name,
        detail,
        geometry,
      }));
    }),
    ...crossings.map((crossing): MapFeature => {
      const { name, at, from, passages, bellSeconds, gradeSeparated } = crossing;
      const status = statusOf(crossing);
      const bell = gradeSeparated ? '' : bellSeconds > 0 ? `, bell ${bellSeconds} s a train` : ', no bell';
      const found = from === 'roads' ? '. Found on the roads layer' : '';
      return {
        kind: status === 'horns' ? 'crossing' : 'quiet-crossing',
        label: name,
        detail: `Station ${formatStation(passages[0].stationFt)}: ${status}${bell}${found}`,
        geometry: shapeOf([at]),
      };
    }),
  ];
}
