import { CURVE_NAMES, curveLimitVdb, type Curve } from '../../acoustics/bands/curves.ts';
import type { Manual } from '../../acoustics/term.ts';
import type { Part } from '../part.ts';
import type { Setting } from '../setting.ts';
import { vibrationModelOf } from '../vibration/model.ts';
import { inputNotes, resultNotes, spectraTable } from './listing.ts';
import { modelBands } from './model.ts';
import { curveRules } from './readings.ts';
import { assessBands } from './site.ts';

/** The Detailed vibration Analysis. It runs after the General Assessment, whose result it replaces where it can. */
export function bandsPart(setting: Setting): Part {
  const spec = setting.spec.vibrationBands;
  if (!spec?.mobilities?.length) return {};
  const model = modelBands(spec, setting);
  const tracks = vibrationModelOf(setting);
  setting.notes.push(...inputNotes(model, tracks));
  const { bandsHz, aWeightingDb } = model;
  const curvesBy = (manual: Manual): Record<Curve, (number | null)[]> =>
    Object.fromEntries(
      CURVE_NAMES.map((curve) => [
        curve,
        bandsHz.map((bandHz) => curveLimitVdb(curve, bandHz, curveRules(model, manual))),
      ]),
    ) as Record<Curve, (number | null)[]>;
  const curves = { 'FRA 2012': curvesBy('FRA 2012'), 'FTA 2006': curvesBy('FTA 2006') };
  return {
    shared: { bands: { bandsHz, aWeightingDb, curves } },
    assess: (result) => assessBands(result, model, tracks),
    finish: (results) => ({
      tables: [spectraTable(results, model)].filter(({ rows }) => rows.length > 0),
      notes: resultNotes(results, model),
    }),
  };
}
