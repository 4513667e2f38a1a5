import { z } from 'zod';
import { CURVE_NAMES, CURVES, CURVES_SOURCE } from '../../acoustics/bands/curves.ts';
import { BAND_SOURCES } from '../../acoustics/bands/levels.ts';
import { adjust, given, result, shown, type Term } from '../../acoustics/term.ts';
import { formatStation } from '../../corridor/station-text.ts';
import type { Block } from '../term-schema.ts';
import type { Recorded } from '../trace.ts';
import type { BandReading, BandWorking, Shared } from './recorded.ts';

const spectrum = z.array(z.number());

const spectraSchema = z
  .object({
    bandsHz: spectrum,
    curve: z.enum(CURVE_NAMES).describe('The one that the site is held to.'),
    curvesVdb: z
      .record(z.enum(CURVE_NAMES), z.array(z.number().nullable()))
      .describe('Null where a band has no limit.'),
    passbys: z
      .array(
        z.object({
          title: z.string(),
          terms: z.array(z.object({ label: z.string(), levelsDb: spectrum, detail: z.string(), source: z.string() })),
          levelsVdb: spectrum.describe('On the floor: the sum of the terms.'),
          overHz: spectrum.describe('The bands that exceed its curve.'),
          levelsDba: spectrum.nullable().describe('The sound that it radiates, where a limit applies.'),
        }),
      )
      .describe('The one that decides the vibration, then any other that decides the noise.'),
  })
  .meta({ id: 'Spectra' });
export type Spectra = z.infer<typeof spectraSchema>;

export const TRACE_KEYS = { spectra: spectraSchema.optional().describe('Of the Detailed vibration Analysis.') };

type Common = NonNullable<Shared['bands']>;

const titleOf = ({ train, track, speedMph, stationFt }: BandReading): string =>
  `"${train}" on ${track} at ${formatStation(stationFt)}, ${shown(speedMph)} mph`;
const inVdb = (term: Term): Term => ({ ...term, unit: 'VdB' });

/** The sum in one band. */
function termsIn(b: number, reading: BandReading, { bandsHz }: Common): Term[] {
  const { terms, levelsVdb, manual, distanceFt } = reading;
  return [
    given('Distance to the centerline', distanceFt, 'ft', titleOf(reading), 'Measured on the WGS84 ellipsoid'),
    ...terms.map(({ label, levelsDb, detail, source }, i): Term => {
      return { ...adjust(label, levelsDb[b], detail, source), role: i === 0 ? 'start' : 'adjust' };
    }),
    inVdb(
      result(
        `Vibration at ${bandsHz[b]} Hz`,
        levelsVdb[b],
        'On the floor, re 1 micro-inch/s',
        BAND_SOURCES[manual].sum,
      ),
    ),
  ];
}

function vibrationBlock(
  { reading, curve, curveFrom, strictestMet, decides, remarks }: BandWorking,
  common: Common,
): Block {
  const { verdict, manual, overallVdb, line } = reading;
  const { bandHz, limitVdb, overHz } = verdict;
  const text = [
    overHz.length > 0 ? `It exceeds its curve at ${overHz.join(', ')} Hz.` : 'Every band meets its curve.',
    strictestMet ? `The strictest curve that it meets is ${CURVES[strictestMet].title}.` : 'It meets no curve.',
    ...(decides.vibration ? [] : ['The General Assessment decides the verdict.']),
    ...remarks,
    `The sum below is for the band ${overHz.length > 0 ? 'farthest over' : 'nearest to'} the curve.`,
  ];
  return {
    topic: 'vibration',
    title: 'Detailed Analysis: vibration',
    text: text.join(' '),
    terms: [
      ...termsIn(common.bandsHz.indexOf(bandHz), reading, common),
      given(`Limit: ${CURVES[curve].title}`, limitVdb, 'VdB', curveFrom, CURVES_SOURCE[manual]),
      given('All bands together', overallVdb, 'VdB', 'For comparison. No limit applies to it', 'Bands add by energy'),
    ],
    line,
  };
}

function noiseBlocks({ reading, noiseReading = reading, decides }: BandWorking, common: Common): Block[] {
  const { noise, manual, line } = noiseReading;
  if (!noise) return [];
  const b = noise.levelsDba.indexOf(Math.max(...noise.levelsDba));
  const source = BAND_SOURCES[manual].building;
  const at = `at ${common.bandsHz[b]} Hz`;
  return [
    {
      topic: 'vibration',
      title: 'Detailed Analysis: ground-borne noise',
      text: `${decides.groundborne ? '' : 'The General Assessment decides the verdict. '}The sum below is for the loudest band.`,
      terms: [
        ...termsIn(b, noiseReading, common),
        adjust('Radiated as sound', noise.radiationDb, 'Krad, for a typical room', source),
        adjust('A-weighting', common.aWeightingDb[b], `The standard's value ${at}`, 'IEC 61672-1'),
        result(`Sound ${at}`, noise.levelsDba[b], 'In the room', source),
        result('Ground-borne noise', noise.levelDba, `All ${common.bandsHz.length} bands, added by energy`, source),
        given('Limit', noise.limitDba, 'dBA', noise.limitDetail, noise.limitSource),
      ],
      line,
    },
  ];
}

export function traceParts({ working: { bands: own }, shared: { bands: common } }: Recorded): {
  blocks: Block[];
  spectra?: Spectra;
} {
  if (!own || !common) return { blocks: [] };
  const { reading, noiseReading, curve } = own;
  const passbys = (noiseReading ? [reading, noiseReading] : [reading]).map((each) => ({
    title: titleOf(each),
    terms: each.terms,
    levelsVdb: each.levelsVdb,
    overHz: each.verdict.overHz,
    levelsDba: each.noise?.levelsDba ?? null,
  }));
  return {
    blocks: [vibrationBlock(own, common), ...noiseBlocks(own, common)],
    spectra: { bandsHz: common.bandsHz, curve, curvesVdb: common.curves[reading.manual], passbys },
  };
}
