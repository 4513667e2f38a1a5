// The catalogue as a study has edited it.
import { escalation, HORIZON_YEARS, lifecycleUsd } from '../acoustics/mitigation/lifecycle.ts';
import { isBuiltIn, METHODS, REPORT_PRICE_YEAR, type Method } from '../acoustics/mitigation/methods.ts';
import type { CatalogueSettings, MethodEdit } from './parts/measures.ts';

export interface Price {
  initialUsd: number;
  lifecycleUsd: number;
}

export interface Entry extends Method {
  id: string;
  isEdited: boolean;
}

export const DEFAULT_INSULATION = 'insulation';

/** Where a method's reduction comes from. */
export const sourceOf = ({ id, reductionDb }: Entry): string =>
  !isBuiltIn(id) || reductionDb !== METHODS[id].reductionDb
    ? "The study's catalogue"
    : id === DEFAULT_INSULATION
      ? 'FRA 2012, Table 5-6'
      : 'FRA 2022, Table 56';

/** The study's checks see that a method of its own gives what these stand in for. */
const ownMethod = (id: string, { unit = 'trainset' }: MethodEdit): Method => ({
  title: id,
  group: unit === 'household' ? 'receiver' : 'source',
  unit,
  affects: 'as-new',
  reductionDb: 0,
  initialUsd: null,
  lifeYears: null,
  annualUsd: 0,
  priceYear: REPORT_PRICE_YEAR,
});

export class Catalogue {
  readonly entries: ReadonlyMap<string, Entry>;
  readonly horizonYears: number;
  readonly priceYear: number;
  readonly escalationPercent: number;

  constructor(settings: CatalogueSettings = {}) {
    this.horizonYears = settings.horizonYears ?? HORIZON_YEARS;
    this.priceYear = settings.priceYear ?? REPORT_PRICE_YEAR;
    this.escalationPercent = settings.escalationPercent ?? 0;
    const edits = new Map(Object.entries(settings.methods ?? {}));
    const entryOf = (id: string): Entry => {
      const edit = edits.get(id) ?? {};
      const changes = Object.entries(edit).filter(([, value]) => value !== undefined);
      const base = isBuiltIn(id) ? METHODS[id] : ownMethod(id, edit);
      return { ...base, ...Object.fromEntries(changes), id, isEdited: changes.length > 0 };
    };
    this.entries = new Map([...Object.keys(METHODS), ...edits.keys()].map((id) => [id, entryOf(id)]));
  }

  /** For an id that the study's checks have passed. */
  get(id: string): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new Error(`The catalogue has no method "${id}".`);
    return entry;
  }

  /** From a method's own price year to the catalogue's. */
  escalationOf({ priceYear }: Method): number {
    return escalation(priceYear, this.priceYear, this.escalationPercent);
  }

  /** The year of the dollars that `priceOf` gives. */
  yearOf({ priceYear }: Method): number {
    return this.escalationPercent > 0 ? this.priceYear : priceYear;
  }

  /** Of one unit. `ownUsd` replaces the initial cost, and is taken to be of the catalogue's year. */
  priceOf(method: Method, ownUsd?: number): Price {
    const factor = this.escalationOf(method);
    const initialUsd = ownUsd ?? factor * (method.initialUsd ?? 0);
    const outlay = { initialUsd, lifeYears: method.lifeYears, annualUsd: factor * method.annualUsd };
    return { initialUsd, lifecycleUsd: lifecycleUsd(outlay, this.horizonYears) };
  }
}
