import { BUILDING_TITLES } from '../../../server/acoustics/vibration/building.ts';
import { VIBRATION_CRITERIA } from '../../../server/acoustics/vibration/criteria.ts';
import { TUNNELS } from '../../../server/acoustics/vibration/source.ts';
import { FROGS, TREATMENTS } from '../../../server/acoustics/vibration/treatments.ts';

const labelsOf = <Item>(table: Record<string, Item>, label: (item: Item) => string): Record<string, string> =>
  Object.fromEntries(Object.entries(table).map(([name, item]) => [name, label(item)]));

export const LABELS = {
  buildingType: BUILDING_TITLES,
  vibrationUse: { ...labelsOf(VIBRATION_CRITERIA, ({ title }) => title), none: 'Not sensitive' },
  tunnel: labelsOf(TUNNELS, ({ title }) => title),
  frog: labelsOf(FROGS, ({ title }) => title),
  treatment: labelsOf(TREATMENTS, ({ title, reductionDb }) => `${title}, −${reductionDb} dB`),
  soil: { efficient: 'Efficient, +10 dB', 'stiff-clay': 'Stiff clay, +10 dB' },
  spectrum: { low: 'Low, under 30 Hz', typical: 'Typical, 30 to 60 Hz', high: 'High, over 60 Hz' },
};
