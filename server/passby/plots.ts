import { REGIONS, type Region } from '../acoustics/compliance/limits.ts';
import { POSITIONS } from '../acoustics/compliance/positions.ts';
import { FASTEST_KMH, SLOWEST_KMH } from '../acoustics/compliance/speed.ts';
import { shown } from '../acoustics/term.ts';
import { chartSvg, type Point, type Series } from './chart.ts';
import type { Analysis, PassbyRecord, Verdict } from './schemas.ts';
import { METRICS } from './wording.ts';

export interface Plot {
  fileName: string;
  svg: string;
}

const [BLUE, TEAL, RED, ORANGE, INK] = ['#0b57d0', '#00796b', '#b2182b', '#b36200', '#17263c'];
const [WIDE, NARROW] = [900, 440];

/** The lowest and the highest sample of each pixel, so that a long record keeps its peaks. */
function thinned(points: Point[]): Point[] {
  const each = Math.ceil(points.length / WIDE);
  if (each <= 2) return points;
  return Array.from({ length: Math.ceil(points.length / each) }, (_, i) => {
    const byLevel = points.slice(i * each, (i + 1) * each).sort((a, b) => a[1] - b[1]);
    return [byLevel[0], byLevel[byLevel.length - 1]].sort((a, b) => a[0] - b[0]);
  }).flat();
}

/** The whole record, or with an analysis the part of it that counts. */
export function historyPlot({ levelsDba, stepS, startS = 0 }: PassbyRecord, analysis?: Analysis): Plot {
  const { fromS = startS, samples = levelsDba.length } = analysis?.timing ?? {};
  const first = Math.round((fromS - startS) / stepS);
  const points = levelsDba.slice(first, first + samples).map((dba, i): Point => [fromS + (i + 0.5) * stepS, dba]);
  const series: Series[] = [{ label: 'Level', color: BLUE, look: 'line', points: thinned(points) }];
  let band;
  if (analysis) {
    const {
      timing,
      metrics: { leqTpDba },
    } = analysis;
    band = {
      label: `Nose to tail, ${shown(timing.passbyTimeS)} s`,
      from: timing.noseS,
      to: timing.noseS + timing.passbyTimeS,
    };
    series.push({
      label: `LpAeq,Tp, ${leqTpDba.toFixed(1)}`,
      color: INK,
      look: 'dashes',
      points: [
        [band.from, leqTpDba],
        [band.to, leqTpDba],
      ],
    });
  }
  const xRange: [number, number] = [fromS, fromS + samples * stepS];
  return {
    fileName: 'history.svg',
    svg: chartSvg({ title: 'Time history', xLabel: 'Time, s', xRange, series, band }, WIDE),
  };
}

const limitLabel = ({ title, limitDba, basis }: Verdict): string =>
  `${title}: ${limitDba}${basis === 'recalled' ? ', unconfirmed' : ''}`;

/** The EU has limits at two speeds only, and its own way to reach them. */
function euSeries(verdicts: Verdict[], { leqTpBySpeed }: Analysis): Series[] {
  return [
    {
      label: "LpAeq,Tp by FRA 2022's speed law",
      color: BLUE,
      look: 'line',
      points: leqTpBySpeed.map(({ speedKmh, levelDba }) => [speedKmh, levelDba]),
    },
    ...verdicts.map((each, i): Series => ({
      label: limitLabel({ ...each, title: `Limit at ${each.speedKmh} km/h` }),
      color: [RED, ORANGE][i],
      look: 'bars',
      points: [[each.speedKmh, each.limitDba]],
    })),
  ];
}

function curvesAndLimits(verdicts: Verdict[]): Series[] {
  const curves = verdicts.filter(({ metric }, i) => verdicts.findIndex((other) => other.metric === metric) === i);
  const limits = verdicts.filter(({ limit }, i) => verdicts.findIndex((other) => other.limit === limit) === i);
  return [
    ...curves.map(({ metric, bySpeed }, i): Series => ({
      label: METRICS[metric].label,
      color: [BLUE, TEAL][i],
      look: 'line',
      points: bySpeed.map(({ speedKmh, levelDba }) => [speedKmh, levelDba as number]),
    })),
    ...limits.map((each, i): Series => ({
      label: limitLabel(each),
      color: [RED, ORANGE][i],
      look: 'dashes',
      points: [
        [SLOWEST_KMH, each.limitDba],
        [FASTEST_KMH, each.limitDba],
      ],
    })),
  ];
}

export const speedPlotName = (region: Region): string => `speed-${region.toLowerCase()}.svg`;

function speedPlot(analysis: Analysis, region: Region): Plot[] {
  const verdicts = analysis.verdicts.filter((each) => each.region === region && each.levelDba !== null);
  if (verdicts.length === 0 || analysis.leqTpBySpeed.length === 0) return [];
  const judged = verdicts.map(({ speedKmh, levelDba }): Point => [speedKmh, levelDba as number]);
  const svg = chartSvg(
    {
      title: `${region}: level against speed, at ${POSITIONS[verdicts[0].position].distanceM} m`,
      xLabel: 'Speed, km/h',
      xRange: [SLOWEST_KMH - 10, FASTEST_KMH + 10],
      series: [
        ...(region === 'EU' ? euSeries(verdicts, analysis) : curvesAndLimits(verdicts)),
        { label: 'As judged', color: INK, look: 'dots', points: judged },
      ],
    },
    NARROW,
  );
  return [{ fileName: speedPlotName(region), svg }];
}

/** One for each region that has a level to show. None where the speed law does not hold. */
export const speedPlots = (analysis: Analysis): Plot[] => REGIONS.flatMap((region) => speedPlot(analysis, region));
