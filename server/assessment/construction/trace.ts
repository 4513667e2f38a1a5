import { CONSTRUCTION_SOURCES } from '../../acoustics/construction/equipment.ts';
import { NOISE_METRICS, noiseDistanceTerm } from '../../acoustics/construction/noise.ts';
import { DAMAGE_CLASSES, heldFt, RATED_AT_FT } from '../../acoustics/construction/vibration.ts';
import { adjust, given, result, shown, totalOf, type Term } from '../../acoustics/term.ts';
import { buildingTitle } from '../../acoustics/vibration/building.ts';
import { criteriaSource, VIBRATION_CRITERIA } from '../../acoustics/vibration/criteria.ts';
import { adjustmentsSource } from '../../acoustics/vibration/source.ts';
import type { Block } from '../term-schema.ts';
import type { Recorded } from '../trace.ts';
import { checksOf, worstChecks, type Check } from './checks.ts';
import { UNITS } from './limits.ts';
import type { PhaseWorking, Shared, Working, WorkPath } from './recorded.ts';

type Common = NonNullable<Shared['construction']>;
type Own = NonNullable<Working['construction']>;

export const TRACE_KEYS = {};

const verdict = (isOver: boolean): string => (isOver ? 'It is exceeded' : 'It is met');
const leftOut = (titles: readonly string[]): string =>
  titles.length > 0 ? ` Left out, for want of a reference level: ${titles.join('; ')}.` : '';

const distanceTerm = ({ site, distanceFt }: WorkPath, how: string): Term =>
  given(`Distance to ${site}`, distanceFt, 'ft', how, 'Measured on the WGS84 ellipsoid');

function noiseBlocks({ phase, noise }: PhaseWorking, own: Own, { rules, phases }: Common): Block[] {
  const { manual, method, groundFactor, noiseFrom } = rules;
  const { name, noise: emitted, unrated } = phases[phase];
  const source = CONSTRUCTION_SOURCES[manual].noise;
  const how = noiseFrom === 'center' ? 'To its centerline, or the center of an area' : 'To its nearest point';
  const machines = method === 'general' ? 'The two loudest machines' : 'Every machine that works';
  return (own.noise?.limits ?? []).flatMap(({ metric, value, source: limitSource }, i): Block[] => {
    const level = noise?.levels[i];
    if (!level) return [];
    const emissions = emitted[metric] ?? [];
    const paths = [...new Set(emissions.map(({ machine }) => noise.paths[machine.range]))];
    const each = emissions.flatMap(({ machine, terms }) => {
      const { changeDb, distanceFt, site } = noise.paths[machine.range];
      const all = [...terms, noiseDistanceTerm(changeDb, distanceFt, groundFactor, manual)];
      return [...all, result('At the receiver', totalOf(all), `${machine.title}, from ${site}`, source)];
    });
    return [
      {
        topic: 'construction',
        title: `${name}: ${NOISE_METRICS[metric]}`,
        text: `${machines}, over open ground.${leftOut(unrated.noise)}`,
        terms: [
          ...paths.map((path) => distanceTerm(path, how)),
          ...each,
          result(NOISE_METRICS[metric], level.levelDba, 'The machines add by energy', source),
          given('Limit', value, 'dBA', `For ${own.noise?.use} land. ${verdict(level.isOver)}`, limitSource),
        ],
        line: [paths[0].from, paths[0].to],
      },
    ];
  });
}

const strain = ({ distanceFt }: WorkPath): string =>
  distanceFt < RATED_AT_FT
    ? `, extrapolated under ${RATED_AT_FT} ft${heldFt(distanceFt) > distanceFt ? ` and held at ${heldFt(distanceFt)} ft` : ''}`
    : '';

function damageTerms({ phase, damage }: PhaseWorking, { damage: held }: Own, { rules, phases }: Common): Term[] {
  if (!damage || !held) return [];
  const sources = CONSTRUCTION_SOURCES[rules.manual];
  const { title, ppvInPerS } = phases[phase].shakers[damage.shaker];
  const sum = `${Number(ppvInPerS.value.toPrecision(4))} × (${RATED_AT_FT} / ${shown(heldFt(damage.distanceFt))})^1.5`;
  const kind = `Class ${held.class}${held.assumed ? ', assumed' : ''}: ${DAMAGE_CLASSES[held.class].title}`;
  return [
    distanceTerm(damage, held.atBoundary ? "From the parcel's edge, as it has no footprint" : 'To its nearest point'),
    given(title, ppvInPerS.value, 'in/s', `Peak velocity at ${RATED_AT_FT} ft`, ppvInPerS.source),
    { ...result('Peak velocity', damage.ppvInPerS, sum + strain(damage), sources.vibration), unit: 'in/s' },
    given('Limit for damage', held.limitInPerS, 'in/s', `${kind}. ${verdict(damage.isOver)}`, sources.damage),
  ];
}

function annoyanceTerms({ phase, annoyance, damage }: PhaseWorking, { annoyance: held }: Own, common: Common): Term[] {
  if (!annoyance || !held) return [];
  const { manual, events } = common.rules;
  const source = CONSTRUCTION_SOURCES[manual].vibration;
  const { title, vibrationVdb } = common.phases[phase].shakers[annoyance.shaker];
  const { building, buildingDb, use } = held;
  const fall = `−30 log(${shown(heldFt(annoyance.distanceFt))} / ${RATED_AT_FT})${strain(annoyance)}`;
  const sum = building ? 'Indoors' : 'Of the ground, with no adjustment for the building';
  const limit = `${VIBRATION_CRITERIA[use].title}, for ${events} events. ${verdict(annoyance.isOver)}`;
  return [
    ...(damage?.distanceFt === annoyance.distanceFt ? [] : [distanceTerm(annoyance, 'To its nearest point')]),
    { ...given(title, vibrationVdb.value, 'VdB', `At ${RATED_AT_FT} ft`, vibrationVdb.source), role: 'start' },
    adjust('Distance', annoyance.changeDb, fall, source),
    ...(building
      ? [
          adjust(
            'Building',
            buildingDb,
            `Coupling, floors and resonance: ${buildingTitle(building)}`,
            adjustmentsSource(manual),
          ),
        ]
      : []),
    { ...result('Vibration', annoyance.levelVdb, sum, source), unit: 'VdB' },
    given('Limit for annoyance', held.limitVdb, 'VdB', limit, criteriaSource(use, manual)),
  ];
}

function vibrationBlocks(found: PhaseWorking, own: Own, common: Common): Block[] {
  const path = found.damage ?? found.annoyance;
  if (!path) return [];
  const { name, unrated } = common.phases[found.phase];
  return [
    {
      topic: 'construction',
      title: `${name}: vibration`,
      text: `The machine that shakes this site the most, alone.${leftOut(unrated.vibration)}`,
      terms: [...damageTerms(found, own, common), ...annoyanceTerms(found, own, common)],
      line: [path.from, path.to],
    },
  ];
}

function summaryTerm({ concern, effect, measure, phase, level, limit, isOver }: Check, { rules }: Common): Term {
  const unit = UNITS[effect];
  const detail = `${isOver ? 'Over' : 'Within'} the limit of ${shown(limit)} ${unit}. ${measure}, in "${phase}"`;
  return given(concern[0].toUpperCase() + concern.slice(1), level, unit, detail, rules.manual);
}

function summaryText(own: Own, checks: readonly Check[], { receiver }: Recorded): string {
  const over = checks.filter(({ isOver }) => isOver).map(({ concern }) => concern);
  const why = receiver.landUse ? 'this site has no limit' : 'its land use is unknown';
  const unassessed = (effect: Check['effect'], reason: string): string[] =>
    checks.some((check) => check.effect === effect)
      ? []
      : [`Not assessed for ${effect}: ${own[effect] ? 'no machine nearby has a reference level' : reason}.`];
  return [
    ...(over.length > 0
      ? [`Over the limit for ${over.join(', ')}.`]
      : checks.length > 0
        ? ['No limit is exceeded.']
        : []),
    ...unassessed('noise', why),
    ...unassessed('damage', 'no building is known here'),
    ...unassessed('annoyance', why),
  ].join(' ');
}

export function traceParts(recorded: Recorded): { blocks: Block[] } {
  const [own, common] = [recorded.working.construction, recorded.shared.construction];
  if (!common || (!own && recorded.receiver.constructionImpact !== 'none')) return { blocks: [] };
  const summary = { topic: 'construction', title: 'Construction' } as const;
  if (!own) return { blocks: [{ ...summary, text: 'It lies well beyond the distance to every limit.', terms: [] }] };
  const checks = worstChecks(checksOf(own, common));
  return {
    blocks: [
      {
        ...summary,
        text: summaryText(own, checks, recorded),
        terms: checks.map((check) => summaryTerm(check, common)),
      },
      ...own.phases.flatMap((found) => [...noiseBlocks(found, own, common), ...vibrationBlocks(found, own, common)]),
    ],
  };
}
