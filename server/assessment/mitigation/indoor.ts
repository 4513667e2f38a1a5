// Measures at buildings. They change indoor levels, and never an outdoor level, a contour or an impact.
import { NO_CREDIT, type NoCredit } from '../../acoustics/mitigation/methods.ts';
import { bestOf } from '../../acoustics/mitigation/source-measures.ts';
import { adjust, given, result, start, totalOf, type Term } from '../../acoustics/term.ts';
import { InputError } from '../../input-error.ts';
import { sourceOf, type Catalogue, type Entry } from '../../study/catalogue.ts';
import { LAND_USES } from '../../study/land-uses.ts';
import { someOf } from '../../words.ts';
import type { Assessed } from '../assessed.ts';
import type { ResultTable } from '../findings.ts';
import type { Setting } from '../setting.ts';
import type { Site } from '../sites.ts';
import type { Block } from '../term-schema.ts';

/** FRA 2012, sections 3.2.5 and 5.4.3. */
const CLOSED_BUILDING_DB = 25;
const INDOOR_LDN_DBA = 45;
const FRA = 'FRA 2012, chapter 3 and section 5.4.3';
/** FTA 2006, section 6.8.4. */
const FTA_LEAST_DB = 5;
const FTA_INDOOR_DBA = 65;

const isOutdoor = ({ landUse }: Site): boolean => landUse !== null && LAND_USES[landUse].outdoor === true;

/** A building without dwellings, such as a school, is priced as one household. */
export const householdsOf = ({ units }: Site): number => Math.max(1, units);

export class BuildingMeasures {
  readonly #catalogue: Catalogue;
  readonly #closedDb: number;
  readonly #byId = new Map<string, string[]>();
  readonly #byImpact: Record<'severe' | 'moderate', string[]> = { severe: [], moderate: [] };
  readonly isEmpty: boolean;

  constructor({ spec, census, place }: Setting, catalogue: Catalogue) {
    const { receivers = [], closedBuildingDb = CLOSED_BUILDING_DB } = spec.measures ?? {};
    this.#catalogue = catalogue;
    this.#closedDb = closedBuildingDb;
    this.isEmpty = receivers.length === 0;
    for (const { ids = [], impact, methods } of receivers) {
      for (const id of ids) this.#byId.set(id, [...(this.#byId.get(id) ?? []), ...methods]);
      if (impact) this.#byImpact.severe.push(...methods);
      if (impact === 'moderate') this.#byImpact.moderate.push(...methods);
    }
    if (this.#byId.size > 0) census.check((sites) => this.#checkIds(sites, place));
  }

  #checkIds(sites: readonly Site[], place: string): void {
    const named = new Map(sites.filter(({ id }) => this.#byId.has(id)).map((site) => [site.id, site]));
    const unknown = [...this.#byId.keys()].filter((id) => !named.has(id));
    if (unknown.length > 0) {
      const remedy = 'Use the ids of the results, or remove them.';
      throw new InputError(
        `${place}: its measures name receivers that the study lacks (${someOf(unknown)}). ${remedy}`,
      );
    }
    const outdoor = [...named.values()].filter(isOutdoor).map(({ id, landUse }) => `${id}, a ${landUse}`);
    if (outdoor.length > 0) {
      const remedy = 'Remove them, or correct their land use.';
      throw new InputError(`${place}: a building measure cannot treat an outdoor use (${someOf(outdoor)}). ${remedy}`);
    }
  }

  /** Once the site has its impact. */
  at({ site, receiver: { impact } }: Assessed): Entry[] {
    const isImpacted = (impact === 'severe' || impact === 'moderate') && site.counted && !isOutdoor(site);
    const ids = new Set([...(this.#byId.get(site.id) ?? []), ...(isImpacted ? this.#byImpact[impact] : [])]);
    return [...ids].map((id) => this.#catalogue.get(id));
  }

  /** The lines from an outdoor level to the indoor one. */
  #steps(methods: readonly Entry[]): Term[] {
    const best = bestOf(methods.filter(({ affects }) => affects === 'indoors'));
    const stepOf = (method: Entry): Term => {
      const { title, affects, reductionDb } = method;
      if (method === best) return adjust(title, -reductionDb, 'Indoors only. Indicative', sourceOf(method));
      const why = affects === 'indoors' ? 'Only the best counts' : NO_CREDIT[affects as NoCredit];
      return adjust(title, 0, `No credit. ${why}`, sourceOf(method));
    };
    const whose = this.#closedDb === CLOSED_BUILDING_DB ? FRA : 'The study';
    return [
      adjust('The building', -this.#closedDb, 'Untreated, with its windows closed', whose),
      ...methods.map(stepOf),
    ];
  }

  blockOf({ receiver: { projectDba, metric } }: Assessed, methods: readonly Entry[]): Block {
    const heading = { topic: 'criteria', title: 'Indoors, with building measures' } as const;
    const steps = this.#steps(methods);
    if (projectDba === null) {
      const text = 'These are priced, but there is no outdoor level for them to lower.';
      return { ...heading, text, terms: steps.slice(1).map((term) => ({ ...term, role: 'given' })) };
    }
    const terms = [start(`Project ${metric} outdoors`, projectDba, 'As above', 'As assessed'), ...steps];
    terms.push(result(`Project ${metric} indoors`, totalOf(terms), 'The sum of the lines above', FRA));
    if (metric === 'Ldn') terms.push(given('Indoor criterion', INDOOR_LDN_DBA, 'dBA', 'Met below this Ldn', FRA));
    return { ...heading, text: 'They change neither the outdoor level nor the impact.', terms };
  }

  rowOf(assessed: Assessed, methods: readonly Entry[]): ResultTable['rows'][number] {
    const { id, address, units, impact, metric, projectDba, lmaxDba } = assessed.receiver;
    const changeDb = totalOf(this.#steps(methods));
    const reductionDb = -changeDb - this.#closedDb;
    const [indoorDba, indoorLmaxDba] = [projectDba, lmaxDba].map((dba) => (dba === null ? null : dba + changeDb));
    const meetsFta = indoorLmaxDba === null ? null : reductionDb >= FTA_LEAST_DB && indoorLmaxDba <= FTA_INDOOR_DBA;
    const sum = (key: 'initialUsd' | 'lifecycleUsd'): number =>
      Math.round(
        householdsOf(assessed.site) * methods.reduce((usd, each) => usd + this.#catalogue.priceOf(each)[key], 0),
      );
    return {
      ...{ id, address, units, impact, measures: methods.map(({ title }) => title).join('; '), metric },
      ...{ outdoorDba: projectDba, untreatedDba: projectDba === null ? null : projectDba - this.#closedDb },
      ...{ reductionDb, indoorDba, indoorLmaxDba, initialUsd: sum('initialUsd'), lifecycleUsd: sum('lifecycleUsd') },
      meetsFra: metric === 'Ldn' && indoorDba !== null ? indoorDba < INDOOR_LDN_DBA : null,
      // Lmax leaves out horns, so it cannot show that a home that hears them passes.
      meetsFta: meetsFta && assessed.flags.includes('hears-horns') ? null : meetsFta,
    };
  }

  tableOf(rows: ResultTable['rows']): ResultTable {
    return {
      id: 'indoor-levels',
      title: 'Indoor levels',
      about:
        `Buildings with measures. Untreated, each takes off ${this.#closedDb} dB, and only its best measure counts. ` +
        `FRA's test is an Ldn under ${INDOOR_LDN_DBA}. FTA's is ${FTA_LEAST_DB} dB off and ${FTA_INDOOR_DBA} dBA ` +
        'indoors, taken as Lmax; it is blank where horns, which Lmax leaves out, could fail it.',
      columns: [
        { name: 'id', title: 'Id', type: 'text' },
        { name: 'address', title: 'Address', type: 'text' },
        { name: 'units', title: 'Units', type: 'integer' },
        { name: 'impact', title: 'Impact outdoors', type: 'text' },
        { name: 'measures', title: 'Measures', type: 'text' },
        { name: 'metric', title: 'Metric', type: 'text' },
        { name: 'outdoorDba', title: 'Outdoors, dBA', type: 1 },
        { name: 'untreatedDba', title: 'Indoors untreated, dBA', type: 1 },
        { name: 'reductionDb', title: 'Reduction, dB', type: 1 },
        { name: 'indoorDba', title: 'Indoors, dBA', type: 1 },
        { name: 'indoorLmaxDba', title: 'Lmax indoors, dBA', type: 1 },
        { name: 'meetsFra', title: "Meets FRA's test", type: 'boolean' },
        { name: 'meetsFta', title: "Meets FTA's test", type: 'boolean' },
        { name: 'initialUsd', title: 'Initial, $', type: 'integer' },
        { name: 'lifecycleUsd', title: 'Lifecycle, $', type: 'integer' },
      ],
      rows,
    };
  }
}
