import { costsText, hasCosts } from '../../assessment/mitigation/costs-total.ts';
import { dollars } from '../../assessment/vibration/prices.ts';
import { count } from '../../words.ts';
import { ask, chapter, say, section, type Block } from '../blocks.ts';
import type { ReportAlternative, ReportSource } from '../source.ts';
import { resultTable, table } from '../tables.ts';

function insulation({ tables }: ReportAlternative): Block[] {
  const rows = tables.find(({ id }) => id === 'remaining-impacts')?.rows ?? [];
  if (rows.length === 0) return [];
  const severe = rows.filter(({ impact }) => impact === 'severe');
  const price = (some: typeof rows): string => dollars(some.reduce((sum, row) => sum + Number(row.insulationUsd), 0));
  return [
    say(
      `Noise impacts remain at ${count(rows.length, 'site')}, of which ${count(severe.length, 'is', 'are')} severe. ` +
        `Insulating their buildings would cost ${price(rows)}, or ${price(severe)} for the severe alone. ` +
        'That is not in the totals. Insulation lowers the level indoors, and changes no impact.',
    ),
  ];
}

function ofAlternative(alternative: ReportAlternative): Block[] {
  const { name, costs, hasMitigation } = alternative.summary;
  const suggestions = resultTable(alternative, 'vibration-suggestions', { without: 'fromFt toFt treatment frog' });
  return [
    section(name),
    say(
      hasMitigation || hasCosts(costs)
        ? `The mitigation of this alternative costs ${costsText(costs)}.`
        : 'This alternative holds no mitigation.',
    ),
    ...resultTable(alternative, 'proposed-walls', {
      only: 'wall side fromStation toStation lengthFt minHeightFt maxHeightFt costUsd benefitedUnits costPerUnitUsd',
    }),
    ...resultTable(alternative, 'vibration-treatments', { without: 'fromFt toFt treatment frog' }),
    ...resultTable(alternative, 'indoor-levels', {
      only: 'id address measures outdoorDba indoorDba meetsFra meetsFta initialUsd',
    }),
    ...resultTable(alternative, 'mitigation-costs', {
      only: 'measure place quantity unit priceYear initialUsd lifecycleUsd',
    }),
    ...resultTable(alternative, 'mitigation-by-section', {
      only: 'track fromStation toStation initialUsd lifecycleUsd severeUnits moderateUnits neededDb',
    }),
    ...resultTable(alternative, 'train-measure-options'),
    ...insulation(alternative),
    ...(suggestions.length > 0
      ? [say('These track treatments were considered. They are not in the alternative or its totals.'), ...suggestions]
      : []),
  ];
}

export function mitigation({ run, alternatives }: ReportSource): Block[] {
  const { horizonYears, priceYear } = run.alternatives[0].costs;
  return [
    chapter('Mitigation'),
    ask('Sum up every treatment that was considered, and say why any was not carried forward.'),
    ...table(
      'Cost of mitigation, dollars',
      run.alternatives.some(({ costs }) => hasCosts(costs)) ? run.alternatives : [],
      [
        { title: 'Alternative', of: ({ name }) => name },
        { title: 'Initial', of: ({ costs }) => costs.initialUsd },
        { title: `Over ${horizonYears} years`, of: ({ costs }) => costs.lifecycleUsd },
      ],
      {
        note: `Planning figures, without discounting. The catalogue's price year is ${priceYear}; each item below gives its own.`,
      },
    ),
    ...alternatives.flatMap(ofAlternative),
    ask('Discuss whether each treatment is practical, and state what the project commits to.'),
  ];
}
