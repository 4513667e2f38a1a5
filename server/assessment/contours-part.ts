import { CATEGORIES } from '../acoustics/criteria.ts';
import { info } from '../note.ts';
import { drawContours } from './contours.ts';
import type { Part } from './part.ts';
import type { NoiseModel } from './alternative.ts';
import { studyExistingDba } from './study-area.ts';

export const contoursPart = (model: NoiseModel): Part => ({
  finish(_results, _earlier, onProgress) {
    onProgress({ step: 'Drawing contours', share: 0 });
    const undrawn = CATEGORIES.filter((category) => studyExistingDba(model.study, category) === undefined);
    const message = `No impact contours are drawn for category ${undrawn.join(', ')}: "existingNoise" gives no level for it.`;
    return {
      contours: drawContours(model.study, model, model.plane),
      notes: undrawn.length > 0 ? [info('no-contours', message)] : [],
    };
  },
});
