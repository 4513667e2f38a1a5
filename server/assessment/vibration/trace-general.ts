import { adjust, given, shown, type Term } from '../../acoustics/term.ts';
import { ASSUMED_BUILDING, type Building } from '../../acoustics/vibration/building.ts';
import {
  criteriaSource,
  PROBABLE_EXCESS_DB,
  strictestUse,
  VIBRATION_CRITERIA,
  type Effect,
  type VibrationUse,
} from '../../acoustics/vibration/criteria.ts';
import { EXISTING_RULES } from '../../acoustics/vibration/existing-trains.ts';
import { generalTerms, levelOf, levelTerm, type StoredSource } from '../../acoustics/vibration/general.ts';
import { formatStation } from '../../corridor/station-text.ts';
import type { Receiver } from '../results.ts';
import type { Block } from '../term-schema.ts';
import { changeText, costOf, dollars, PRICES } from './prices.ts';
import type { GeneralWorking, StoredPath, StoredReading, StoredRun, StoredToday } from './recorded.ts';

const UNITS = { vibration: 'VdB', groundborne: 'dBA' } as const;
const TITLES = { vibration: 'Vibration', groundborne: 'Ground-borne noise' };

export const runTitle = ({ train, part, trackName, speedMph }: StoredRun): string =>
  `${part === 'train' ? '' : `The ${part} of `}"${train}" on "${trackName}" at ${shown(speedMph)} mph`;

export const distanceTerm = ({ distanceFt, stationFt }: StoredPath): Term =>
  given(
    'Distance to the centerline',
    distanceFt,
    'ft',
    `Along the ground, to station ${formatStation(stationFt)}`,
    'Measured on the WGS84 ellipsoid',
  );

function depthTerms({ trackwork, depthFt }: StoredSource, { parts, distanceFt }: StoredReading): Term[] {
  if (trackwork.profile !== 'tunnel') return [];
  const source = 'The track\'s "railHeightFt"';
  if (trackwork.depthFt === null) return [given('Depth of the rail', 0, 'ft', 'Assumed, as none is given', source)];
  if (depthFt === 0)
    return [given('Depth of the rail', trackwork.depthFt, 'ft', 'Not counted: the distance is horizontal', source)];
  return [
    given('Slant distance', parts[0], 'ft', `√(${shown(distanceFt)}² + ${shown(depthFt)}²), with the depth`, source),
  ];
}

export function eventsTerm({ events, eventClass, isLong, part, manual }: StoredRun): Term {
  const section = manual === 'FRA 2012' ? 'Table 7-1' : part === 'train' ? 'Table 8-1' : 'section 8.1.3';
  const detail = isLong
    ? "A long freight train's cars take minutes to pass, so they are frequent whatever their number"
    : `Trains of this kind, on this track and those beside it: ${eventClass}`;
  return given('Events a day', events, 'count', detail, `${manual}, ${section}`);
}

function verdictText(overDb: number, impact: Receiver['vibrationImpact']): string {
  const by = `${Math.abs(overDb).toFixed(1)} dB ${overDb < 0 ? 'under' : 'over'} the limit`;
  if (impact === 'not-assessed') return `It is ${by}, but another train has no curve, so there is no verdict.`;
  if (impact === 'none')
    return overDb > 0 ? `It is ${by}, but today's trains make it no new impact.` : `It is ${by}: no impact.`;
  return overDb < PROBABLE_EXCESS_DB
    ? `It is ${by}: an impact, which a Detailed Analysis may well clear.`
    : `It is ${by}: an impact is probable, so plan to mitigate it.`;
}

export function generalBlocks(receiver: Receiver, working: GeneralWorking, runs: readonly StoredRun[]): Block[] {
  const building = { ...ASSUMED_BUILDING, ...working.building };
  const assumed = (Object.keys(building) as (keyof Building)[]).filter((key) => working.building?.[key] === undefined);
  const { uses = [receiver.vibrationCategory as VibrationUse] } = working;
  const useFor = (effect: Effect, { eventClass }: StoredRun): VibrationUse =>
    strictestUse(uses, effect, eventClass) as VibrationUse;
  const chain = (reading: StoredReading, upTo: Effect): Term[] => {
    const source = runs[reading.run].source as StoredSource;
    const site = { soil: reading.soil ?? null, building, assumed };
    return [distanceTerm(reading), ...depthTerms(source, reading), ...generalTerms(source, reading.parts, site, upTo)];
  };

  const todayBlock = (effect: Effect, today: StoredToday, { manual, newTrains }: StoredRun): Block => {
    const { reading, measuredDb, rule } = today;
    const [unit, source] = [UNITS[effect], `${manual}, section ${manual === 'FRA 2012' ? '7.1.2' : '8.1.2'}`];
    const measured =
      measuredDb === undefined
        ? []
        : [
            adjust(
              'Measurement',
              measuredDb,
              'The measured level on the ground, less the highest estimate',
              'The site\'s "existingVibrationVdb"',
            ),
            levelTerm('Level today', today.todayLevel, effect, 'The estimate, corrected', source),
          ];
    return {
      topic: 'vibration',
      title: `${TITLES[effect]} from today's trains`,
      text: `${runTitle(runs[reading.run])}. ${EXISTING_RULES[rule].says}.`,
      terms: [
        ...chain(reading, effect),
        ...measured,
        given('Their own limit', today.limit, unit, `For ${runs[reading.run].eventClass} events`, source),
        given('Trains a day today', today.trainsPerDay, 'count', `The project adds ${shown(newTrains)}`, source),
        given('Impact begins at', today.onset, unit, 'Never under the ordinary limit', source),
      ],
      line: reading.line,
    };
  };

  const blocksOf = (effect: Effect, [limit, impact]: GeneralWorking['verdicts'][number]): Block[] => {
    const own = effect === 'groundborne' ? working.noiseReading : working.reading;
    const reading = own ?? working.reading;
    const run = runs[reading.run];
    const all = chain(reading, effect);
    // Noise from the same passby goes on from the vibration indoors.
    const terms = own
      ? all
      : all.slice(-3).map((term, i): Term => (i === 0 ? { ...term, role: 'start', detail: 'As above' } : term));
    const use = useFor(effect, run);
    const about = `${VIBRATION_CRITERIA[use].title}, ${run.eventClass} events`;
    const verdict = verdictText(levelOf(reading.parts, effect) - limit, impact);
    const today = working.today?.[effect];
    return [
      {
        topic: 'vibration',
        title: `${TITLES[effect]}: General Assessment`,
        text: `${runTitle(run)}. ${verdict}`,
        terms: [
          ...terms,
          ...(own ? [eventsTerm(run)] : []),
          given('Limit', limit, UNITS[effect], about, criteriaSource(use, run.manual)),
        ],
        ...(own && { line: reading.line }),
      },
      ...(today ? [todayBlock(effect, today, run)] : []),
    ];
  };

  const { verdicts } = working;
  const blocks = [
    ...blocksOf('vibration', verdicts[0]),
    ...(verdicts.length < 2 ? [] : blocksOf('groundborne', verdicts[1])),
  ];
  if (working.others) {
    blocks.push({
      topic: 'vibration',
      title: 'Vibration from each service',
      text: 'Levels are not added. Each passby is judged alone, and the worst against its own limit stands.',
      terms: working.others.map(([id, levelVdb, limitVdb]) => {
        const run = runs[id];
        const detail = `Its limit is ${limitVdb} VdB, for ${run.eventClass} events`;
        return given(runTitle(run), levelVdb, 'VdB', detail, criteriaSource(useFor('vibration', run), run.manual));
      }),
    });
  }
  const { remedy } = working;
  if (remedy !== undefined) {
    const text = remedy
      ? `${remedy.map(changeText).join('; ')}. For this site alone, that costs ${dollars(costOf(remedy))}. ${PRICES}`
      : 'No track treatment is enough, or none works for this train.';
    blocks.push({ topic: 'vibration', title: 'The cheapest remedy', text, terms: [] });
  }
  return blocks;
}
