import { EFFECTS } from '../../acoustics/vibration/criteria.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { IMPACT_LABELS, landUseLabel } from '../../display/labels.ts';
import { count } from '../../words.ts';
import { say, under, type Block } from '../blocks.ts';
import { otherSettings } from '../settings.ts';
import { countedIn, isAffectedIn, type ReportAlternative, type ReportSource } from '../source.ts';
import { figure, MOST_ROWS, resultTable, table, type Field } from '../tables.ts';

type Site = ReturnType<typeof countedIn>[number];

const appendix = (text: string): Block => ({ kind: 'appendix', text });
const WHO: Field<Site>[] = [
  { title: 'Site', of: ({ id }) => id },
  { title: 'Address', of: ({ address }) => address },
  { title: 'Land use', of: ({ landUse }) => landUseLabel(landUse) },
  { title: 'Units', of: ({ units }) => units },
];

const cutNote = (all: readonly Site[]): string =>
  all.length > MOST_ROWS
    ? ` These are the ${figure(MOST_ROWS)} that are most over their limits, of ${count(all.length, 'site')}. The run's workbook has them all.`
    : '';

/** In the order given, but only the worst where there are too many. */
function worstOf(sites: readonly Site[], overDb: (site: Site) => number): Site[] {
  const kept = new Set(sites.toSorted((a, b) => overDb(b) - overDb(a)).slice(0, MOST_ROWS));
  return sites.filter((site) => kept.has(site));
}

const stationFtOf = ({ station }: Site): number => Number(station?.replace('+', ''));

/** FRA 2012, section 5.3. The run's own clusters stand for their sites where the sites are too many. */
function noiseSites(alternative: ReportAlternative): Block[] {
  const { name, method, hasMitigation } = alternative.summary;
  if (method === 'screening') return [];
  const sites = countedIn(alternative)
    .filter((site) => isAffectedIn('noise', site) || /severe|moderate/.test(site.unmitigatedImpact ?? ''))
    .sort((a, b) => stationFtOf(a) - stationFtOf(b) || 0);
  const clusters = resultTable(alternative, 'clusters', {
    title: 'Clusters with a noise impact',
    keep: ({ impact }) => impact !== 'none',
    only: 'cluster id address landUse sites units fromStation toStation side distanceFt metric existingDba projectDba moderateDba severeDba impact',
  });
  if (sites.length > MOST_ROWS && clusters.length > 0) return clusters;
  const level = (title: string, group: string | undefined, of: Field<Site>['of']): Field<Site> => {
    return { title, group, decimals: 1, of };
  };
  const after = hasMitigation ? 'After mitigation' : undefined;
  return table(
    `Sites with a noise impact: ${name}`,
    worstOf(sites, ({ projectDba, moderateDba }) => (projectDba ?? 0) - (moderateDba ?? 0)),
    [
      ...WHO,
      { title: 'Station', of: ({ station, side }) => station && `${station} ${side?.[0].toUpperCase() ?? ''}` },
      { title: 'Distance, ft', decimals: 0, of: ({ distanceFt }) => distanceFt },
      { title: 'Metric', of: ({ metric }) => metric },
      level('Existing, dBA', undefined, ({ existingDba }) => existingDba),
      level('Moderate', 'Impact from, dBA', ({ moderateDba }) => moderateDba),
      level('Severe', 'Impact from, dBA', ({ severeDba }) => severeDba),
      level('Project, dBA', 'Before mitigation', ({ unmitigatedDba }) => unmitigatedDba),
      {
        title: 'Impact',
        group: 'Before mitigation',
        of: ({ unmitigatedImpact }) => unmitigatedImpact && IMPACT_LABELS[unmitigatedImpact],
      },
      level('Project, dBA', after, ({ projectDba }) => projectDba),
      { title: 'Impact', group: after, of: ({ impact }) => IMPACT_LABELS[impact] },
      { title: 'Startle', of: ({ startle }) => startle || null },
    ],
    { note: `Station, side and distance are those of the loudest section of track.${cutNote(sites)}` },
  );
}

function groundSites(alternative: ReportAlternative): Block[] {
  const sites = countedIn(alternative)
    .filter((site) =>
      [
        site.vibrationImpact,
        site.groundborneImpact,
        site.unmitigatedVibrationImpact,
        site.unmitigatedGroundborneImpact,
      ].includes('impact'),
    )
    .sort((a, b) => (a.vibrationStationFt ?? 0) - (b.vibrationStationFt ?? 0));
  const isChanged = sites.some((site) => (site.unmitigatedVibrationVdb ?? site.vibrationVdb) !== site.vibrationVdb);
  const keys = {
    vibration: ['Vibration, VdB', 'unmitigatedVibrationVdb', 'vibrationVdb', 'vibrationLimitVdb'],
    groundborne: ['Ground-borne noise, dBA', 'unmitigatedGroundborneDba', 'groundborneDba', 'groundborneLimitDba'],
  } as const;
  return table(
    `Sites with a ground-borne impact: ${alternative.summary.name}`,
    worstOf(sites, ({ vibrationVdb, vibrationLimitVdb }) => (vibrationVdb ?? 0) - (vibrationLimitVdb ?? 0)),
    [
      ...WHO,
      { title: 'Station', of: ({ vibrationStationFt: at }) => (at === null ? null : formatStation(at)) },
      { title: 'Distance, ft', decimals: 0, of: ({ vibrationDistanceFt }) => vibrationDistanceFt },
      { group: 'Davis, VdB re 1 nm/s', title: 'Level', decimals: 1, of: (site) => site.davisVdbRe1nms },
      { group: 'Davis, VdB re 1 nm/s', title: 'Limit', decimals: 1, of: (site) => site.davisLimitVdbRe1nms },
      ...EFFECTS.flatMap((effect): (Field<Site> | false)[] => {
        const [group, before, level, limit] = keys[effect];
        return [
          isChanged && { group, title: 'Untreated', decimals: 1, of: (site) => site[before] },
          { group, title: 'Level', decimals: 1, of: (site) => site[level] },
          { group, title: 'Limit', of: (site) => site[limit] },
          { group, title: 'Verdict', of: (site) => IMPACT_LABELS[site[`${effect}Impact`]] },
        ];
      }),
    ],
    {
      note: `Levels are indoors. Station and distance are those of the track that decides the vibration.${cutNote(sites)}`,
    },
  );
}

const constructionSites = (alternative: ReportAlternative): Block[] =>
  resultTable(alternative, 'construction-impacts', {
    keep: ({ counted }) => counted !== false,
    only: 'id address landUse concern level limit unit phase site distanceFt machine',
  });

export function appendices(source: ReportSource): Block[] {
  const { alternatives } = source;
  const settings = table('Settings that the chapters do not tabulate', otherSettings(source.study), [
    { title: 'Where', of: ({ place }) => place },
    { title: 'Settings', of: ({ text }) => text },
  ]);
  return [
    ...under(appendix('Sites with a noise impact'), alternatives.flatMap(noiseSites)),
    ...under(appendix('Sites with a ground-borne impact'), alternatives.flatMap(groundSites)),
    ...under(appendix('Sites affected by construction'), alternatives.flatMap(constructionSites)),
    ...under(
      appendix('Other settings'),
      settings.length > 0 ? [say('With the chapters’ tables, this is all that the study sets.'), ...settings] : [],
    ),
  ];
}
