import type { Study } from '../../study/schema.ts';
import { count } from '../../words.ts';
import type { ResultTable } from '../findings.ts';
import type { ReceiverResult } from '../results.ts';
import { dollars } from '../vibration/prices.ts';
import { insulationPrice } from './insulation.ts';

const COLUMNS: ResultTable['columns'] = [
  { name: 'id', title: 'Id', type: 'text' },
  { name: 'address', title: 'Address', type: 'text' },
  { name: 'landUse', title: 'Land use', type: 'text' },
  { name: 'units', title: 'Units', type: 'integer' },
  { name: 'impact', title: 'Impact', type: 'text' },
  { name: 'unmitigatedImpact', title: 'Before mitigation', type: 'text' },
  { name: 'projectDba', title: 'Project, dBA', type: 1 },
  { name: 'reductionDb', title: 'Taken off, dB', type: 1 },
  { name: 'overDb', title: 'Over its class, dB', type: 1 },
  { name: 'insulationUsd', title: 'Insulation, $', type: 'integer' },
  { name: 'insulationLifecycleUsd', title: 'Insulation lifecycle, $', type: 'integer' },
  { name: 'loudestSource', title: 'Loudest source', type: 'text' },
  { name: 'station', title: 'Station', type: 'text' },
  { name: 'side', title: 'Side', type: 'text' },
];

/** The noise impacts that mitigation leaves, the worst first, each with the price of insulating its dwellings. */
export function remainingTable(results: readonly ReceiverResult[], { study }: { study: Study }): ResultTable {
  const price = insulationPrice(study);
  const rows = results
    .filter(({ receiver: { counted, impact } }) => counted && (impact === 'severe' || impact === 'moderate'))
    .map(({ receiver, working }) => {
      const { id, address, landUse, units, impact, loudestSource, station, side } = receiver;
      const projectDba = receiver.projectDba as number;
      const priced = (usd: number): number | null =>
        units > 0 && !working.building?.isInsulated ? Math.round(units * usd) : null;
      return {
        ...{ id, address, landUse, units, impact, unmitigatedImpact: receiver.unmitigatedImpact ?? impact, projectDba },
        reductionDb: (receiver.unmitigatedDba ?? projectDba) - projectDba,
        overDb: projectDba - ((impact === 'severe' ? receiver.severeDba : receiver.moderateDba) as number),
        ...{ insulationUsd: priced(price.initialUsd), insulationLifecycleUsd: priced(price.lifecycleUsd) },
        ...{ loudestSource, station, side },
      };
    })
    .sort((a, b) => Number(b.impact === 'severe') - Number(a.impact === 'severe') || b.overDb - a.overDb);
  const totalOf = (impact: string): string =>
    dollars(rows.reduce((sum, row) => sum + (row.impact === impact ? (row.insulationUsd ?? 0) : 0), 0));
  const unpriced = rows.filter(({ units }) => units === 0).length;
  const about = [
    `${price.name}, at ${dollars(price.initialUsd)} a dwelling unit, would cost ${totalOf('severe')} for the severe impacts and ${totalOf('moderate')} for the moderate.`,
    `It takes ${price.reductionDb} dB off indoors, changes no verdict, and is not in the alternative's cost.`,
    ...(results.some(({ working }) => working.building?.isInsulated)
      ? ['A building that its measures treat already has no price here.']
      : []),
    ...(unpriced > 0 ? [`${count(unpriced, 'site has', 'sites have')} no dwelling units, and so no price.`] : []),
  ];
  return { id: 'remaining-impacts', title: 'Remaining noise impacts', about: about.join(' '), columns: COLUMNS, rows };
}
