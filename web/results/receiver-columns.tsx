import type { ReactNode } from 'react';
import type { Receiver } from '../../server/assessment/results.ts';
import { verdictOf, type Theme } from '../../server/assessment/themes.ts';
import { formatStation } from '../../server/corridor/station-text.ts';
import { landUseLabel } from '../../server/display/labels.ts';
import { number, type Unit } from '../format/units.ts';
import { ImpactName } from '../ui/Swatch.tsx';

export interface Column {
  key: keyof Receiver;
  title: string;
  /** A track of a CSS grid. */
  width: string;
  isFigure?: boolean;
  cell: (receiver: Receiver) => ReactNode;
}

type KeyOf<Value> = { [Key in keyof Receiver]: Receiver[Key] extends Value | null ? Key : never }[keyof Receiver];

const figure = (key: KeyOf<number>, title: string, widthPx: number, decimals = 1, factor = 1): Column => ({
  key,
  title,
  width: `${widthPx}px`,
  isFigure: true,
  cell: (receiver) => (receiver[key] === null ? '–' : number(receiver[key] * factor, decimals)),
});

const text = (key: KeyOf<string>, title: string, width: string): Column => ({
  key,
  title,
  width,
  cell: (receiver) => receiver[key],
});

/** Noise and vibration may come from different points of the track, and construction from neither. */
function trackColumns(theme: Theme, length: Unit): Column[] {
  if (theme === 'construction') return [];
  const station = { title: 'Station', width: '74px', isFigure: true };
  const distance = (key: KeyOf<number>): Column => figure(key, `Distance, ${length.symbol}`, 90, 0, length.factor);
  if (theme === 'noise') {
    const cell: Column['cell'] = ({ station, side }) => station && `${station} ${side?.[0].toUpperCase() ?? ''}`;
    return [{ ...station, key: 'station', cell }, distance('distanceFt')];
  }
  const cell: Column['cell'] = ({ vibrationStationFt: ft }) => (ft === null ? '' : formatStation(ft));
  return [{ ...station, key: 'vibrationStationFt', cell }, distance('vibrationDistanceFt')];
}

function levelColumns(theme: Theme, sample: readonly Receiver[]): Column[] {
  if (theme === 'construction') return [text('constructionImpact', 'Limits exceeded', 'minmax(200px, 4fr)')];
  if (theme === 'noise') {
    return [
      figure('rows', 'Rows', 52, 0),
      figure('existingDba', 'Existing, dBA', 100),
      figure('projectDba', 'Project, dBA', 96),
      figure('lmaxDba', 'Lmax', 56),
    ];
  }
  const category = text('vibrationCategory', 'Category', '96px');
  if (theme === 'groundborne')
    return [category, figure('groundborneDba', 'Level, dBA', 96), figure('groundborneLimitDba', 'Limit, dBA', 96)];
  return sample.some(({ davisVdbRe1nms }) => davisVdbRe1nms !== null)
    ? [
        figure('davisVdbRe1nms', 'Level, VdB re 1 nm/s', 150),
        figure('davisLimitVdbRe1nms', 'Limit, VdB re 1 nm/s', 150),
      ]
    : [category, figure('vibrationVdb', 'Level, VdB', 96), figure('vibrationLimitVdb', 'Limit, VdB', 96)];
}

/** `sample` is some of the rows, which tell in which units vibration is given. */
export const columnsOf = (theme: Theme, length: Unit, sample: readonly Receiver[]): Column[] => [
  {
    key: 'impact',
    title: 'Impact',
    width: '114px',
    cell: (receiver) => <ImpactName impact={verdictOf(receiver, theme)} />,
  },
  text('address', 'Address', 'minmax(140px, 3fr)'),
  text('id', 'Id', 'minmax(60px, 2fr)'),
  {
    key: 'landUse',
    title: 'Land use',
    width: 'minmax(100px, 1.6fr)',
    cell: ({ landUse, counted }) => landUseLabel(landUse) + (counted ? '' : ' (not counted)'),
  },
  figure('units', 'Units', 50, 0),
  ...trackColumns(theme, length),
  ...levelColumns(theme, sample),
];
