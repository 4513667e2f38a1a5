import { info } from '../../note.ts';
import type { Assessed } from '../assessed.ts';
import type { ResultTable } from '../findings.ts';
import type { Part } from '../part.ts';
import type { Setting } from '../setting.ts';
import { davisMethod } from './davis.ts';
import { builtChanges, givenFeatures } from './features.ts';
import { generalMethod } from './general.ts';
import { inputNotes } from './input-notes.ts';
import { CHANGE_COLUMNS, changeRow } from './inventory.ts';
import { vibrationModelOf } from './model.ts';
import { costOf, dollars, PRICES } from './prices.ts';
import type { Change, StoredRun } from './recorded.ts';
import { screeningMethod } from './screening.ts';
import { exemptionOf, vibrationSiteOf } from './site.ts';
import type { Run } from './stretches.ts';

const METHODS = { general: generalMethod, screening: screeningMethod, davis: davisMethod };

function storedRun({ vehicle, source, ...run }: Run): StoredRun {
  const { trackName, train, part, manual, speedMph, events, eventClass, isLong, newTrains } = run;
  const kept = { trackName, train, part, manual, speedMph, events, eventClass, isLong, newTrains };
  if (!source) return { screensAs: vehicle.screensAs, source, ...kept };
  const { levelVdb, ...curve } = source.curve;
  return { screensAs: vehicle.screensAs, source: { ...source, curve }, ...kept };
}

const costTable = (changes: readonly Change[]): ResultTable => ({
  id: 'vibration-treatments',
  title: 'Track treatments',
  about: `The study's treatments and special frogs, ${dollars(costOf(changes))} in all. ${PRICES}`,
  columns: CHANGE_COLUMNS,
  rows: changes.map(changeRow),
});

const skipped = (why: string): Part => ({
  assess: ({ receiver }) => {
    receiver.vibrationNote = why;
  },
});

/** Ground-borne vibration and noise from an alternative's trains. */
export function vibrationPart(setting: Setting): Part {
  const name = setting.spec.vibration?.method ?? 'general';
  if (name === 'none') {
    setting.notes.push(info('vibration-off', `${setting.place}: vibration is switched off, and is not assessed.`));
    return skipped('Vibration is switched off for this alternative.');
  }
  const model = vibrationModelOf(setting);
  if (model.stretches.items.length === 0) return skipped('No trains run, and vibration is assessed only from trains.');
  const method = METHODS[name](setting, model);
  setting.notes.push(...inputNotes(setting, model, name));

  const sentencesFor = (result: Assessed): string[] => {
    const site = vibrationSiteOf(result.site);
    if (!site) return [exemptionOf(result.site)];
    result.receiver.vibrationCategory = site.use;
    const { outline } = result.site;
    return outline ? method.assess(result, site, outline) : ['It has no shape.'];
  };
  // Thousands of sites have the same few notes, and one copy of each will do.
  const notes = new Map<string, string>();
  return {
    shared: { vibration: { runs: model.runs.map(storedRun) } },
    assess: (result) => {
      const note = sentencesFor(result).join(' ');
      const { vibration } = result.working;
      const path = vibration?.method === 'general' ? vibration.reading : vibration;
      result.receiver.vibrationStationFt = path?.stationFt ?? null;
      result.receiver.vibrationDistanceFt = path?.distanceFt ?? null;
      if (!notes.has(note)) notes.set(note, note);
      result.receiver.vibrationNote = notes.get(note) ?? note;
    },
    finish: (results, _earlier, onProgress) => {
      onProgress({ step: 'Drawing vibration', share: 0.8 });
      const { features = [], tables = [], ...rest } = method.finish(results);
      const built = builtChanges(model);
      const priced = built.filter(({ frog }) => frog !== 'standard');
      return {
        ...rest,
        features: [...givenFeatures(model, built), ...features],
        tables: [...tables, ...(priced.length > 0 ? [costTable(priced)] : [])].filter(({ rows }) => rows.length > 0),
      };
    },
  };
}
