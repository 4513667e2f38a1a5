import { adjust, given, shown, type Term } from '../../acoustics/term.ts';
import { VIBRATION_CRITERIA, type VibrationUse } from '../../acoustics/vibration/criteria.ts';
import { DAVIS, DAVIS_LIMITS, davisLevel, davisOutdoorVdb, rmsMmPerS } from '../../acoustics/vibration/davis.ts';
import { KMH_PER_MPH, M_PER_FT, referenceOffsetDb, SI_REFERENCE_M_PER_S } from '../../acoustics/vibration/units.ts';
import type { Receiver } from '../results.ts';
import type { Block } from '../term-schema.ts';
import type { Recorded } from '../trace.ts';
import type { DavisWorking, ScreeningWorking, StoredRun } from './recorded.ts';
import { distanceTerm, eventsTerm, generalBlocks, runTitle } from './trace-general.ts';

export const TRACE_KEYS = {};

function screeningBlock(
  { vibrationCategory, vibrationNote }: Receiver,
  working: ScreeningWorking,
  run: StoredRun,
): Block {
  const { tableFt, factor, rightOfWayFt, contourFt, reachFt } = working;
  const { title, screensAs: category } = VIBRATION_CRITERIA[vibrationCategory as VibrationUse];
  const isFra = run.screensAs === null && run.manual === 'FRA 2012';
  const table = !isFra
    ? 'FTA 2006, Table 9-2'
    : category === 1
      ? 'FTA 2006, Table 9-2, as FRA has no such row'
      : 'FRA 2012, Table 8-1';
  const text = isFra ? 'FRA 2012, section 8.1' : 'FTA 2006, chapter 9';
  const row = `${title}, screened as category ${category}${run.screensAs ? `; ${run.screensAs}` : ''}`;
  const terms = [
    distanceTerm(working),
    isFra && eventsTerm(run),
    given('Tabulated distance', tableFt ?? 0, 'ft', tableFt === null ? `${row}: the table gives none` : row, table),
    factor !== 1 && given('Efficient ground', factor, 'factor', 'It multiplies the distance', text),
    rightOfWayFt !== undefined &&
      given(
        'Right-of-way',
        rightOfWayFt ?? 0,
        'ft',
        rightOfWayFt === null ? 'Assumed, as none is given' : 'From the centerline',
        text,
      ),
    contourFt !== undefined &&
      given(
        "The General Assessment's contour",
        contourFt,
        'ft',
        'For a wood-frame ground floor. The table does not allow for this track',
        'Ruling',
      ),
    given('Screening distance', reachFt, 'ft', 'From the centerline', text),
  ].filter((term) => term !== false);
  return {
    topic: 'vibration',
    title: 'Vibration screening',
    text: `${runTitle(run)}. ${vibrationNote}`,
    terms,
    line: working.line,
  };
}

function davisBlock({ vibrationCategory }: Receiver, working: DavisWorking, run: StoredRun): Block {
  const { parts, buffersM, isAssumed } = working;
  const [baseVdb, speedDb, gainDb, radiatedDb] = parts;
  const unit = 'VdB re 1 nm/s';
  const limits = DAVIS_LIMITS[vibrationCategory as keyof typeof DAVIS_LIMITS];
  const [distanceM, speedKmh] = [working.distanceFt * M_PER_FT, run.speedMph * KMH_PER_MPH];
  const as = (role: Term['role'], term: Term): Term => ({ ...term, role });
  const outdoorVdb = davisOutdoorVdb(parts);
  const buffer = (bufferM: number | null): string =>
    bufferM === null ? 'Never reached' : `Reached within ${bufferM.toFixed(1)} m`;
  const terms = [
    { ...distanceTerm(working), value: distanceM, unit: 'm' as const },
    as('start', given('Base curve', baseVdb, unit, `At 80 km/h, ${shown(distanceM)} m away`, `${DAVIS}, equation 1`)),
    adjust('Speed', speedDb, `20 log(${shown(speedKmh)} / 80)`, 'Davis, equation 1'),
    as(
      'result',
      given(
        'Vibration outdoors',
        outdoorVdb,
        unit,
        `${rmsMmPerS(outdoorVdb).toPrecision(3)} mm/s rms`,
        'Davis, equations 1 and 2',
      ),
    ),
    adjust(
      'Building',
      gainDb,
      gainDb === 0 ? 'Large' : `Up to 3 stories${isAssumed ? ', assumed' : ''}`,
      'Davis, equation 3',
    ),
    as(
      'result',
      given(
        'Vibration indoors',
        davisLevel(parts, 'vibration'),
        unit,
        'The sum of the lines above',
        'Davis, equation 3',
      ),
    ),
    adjust('Radiated as sound', radiatedDb, 'For a peak near 60 Hz', 'Davis, equation 4'),
    as(
      'result',
      given(
        'Ground-borne noise',
        davisLevel(parts, 'groundborne'),
        'dBA',
        'The sum of the lines above',
        'Davis, equation 4',
      ),
    ),
    given('Vibration limit', limits.vibration, unit, buffer(buffersM.vibration), 'Davis, Table 1'),
    given('Noise limit', limits.groundborne, 'dBA', buffer(buffersM.groundborne), 'Davis, Table 1'),
  ];
  const offsetDb = referenceOffsetDb(SI_REFERENCE_M_PER_S).toFixed(1);
  const text = `"${run.train}" on "${run.trackName}" at ${shown(speedKmh)} km/h, on ordinary soil. These decibels read ${offsetDb} higher than the US manuals' VdB.`;
  return { topic: 'vibration', title: "Vibration: Davis's method", text, terms, line: working.line };
}

export function traceParts({ receiver, working: { vibration }, shared }: Recorded): { blocks: Block[] } {
  const runs = shared.vibration?.runs;
  if (!vibration || !runs) return { blocks: [] };
  const blocks =
    vibration.method === 'general'
      ? generalBlocks(receiver, vibration, runs)
      : vibration.method === 'screening'
        ? [screeningBlock(receiver, vibration, runs[vibration.run])]
        : [davisBlock(receiver, vibration, runs[vibration.run])];
  if (!vibration.superseded) return { blocks };
  const replaced = 'The Detailed Analysis takes the place of this result.';
  return {
    blocks: blocks
      .filter(({ terms }) => terms.length > 0)
      .map(({ line, ...block }) => ({ ...block, text: `${replaced} ${block.text}` })),
  };
}
