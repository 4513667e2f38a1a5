import { Catalogue, DEFAULT_INSULATION, type Price } from '../../study/catalogue.ts';
import type { Study } from '../../study/schema.ts';

/** What it costs to insulate one dwelling unit, and what that takes off indoors. */
export function insulationPrice(study: Pick<Study, 'catalogue'>): Price & { name: string; reductionDb: number } {
  const catalogue = new Catalogue(study.catalogue);
  const method = catalogue.get(study.catalogue?.insulation ?? DEFAULT_INSULATION);
  return { name: method.title, reductionDb: method.reductionDb, ...catalogue.priceOf(method) };
}
