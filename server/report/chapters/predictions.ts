import { TRAIN_MODELS } from '../../acoustics/train-models.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { capitalized, PROFILE_LABELS } from '../../display/labels.ts';
import { groupBy } from '../../group-by.ts';
import { METHOD_TITLES, type Alternative, type Method } from '../../study/schema.ts';
import { chapter, listed, say, section, under, type Block } from '../blocks.ts';
import { mapFigure } from '../maps/figure.ts';
import type { Scene } from '../maps/scene.ts';
import type { ReportAlternative, ReportSource } from '../source.ts';
import { resultTable, table } from '../tables.ts';

const METHOD_TEXTS: Record<Method, string> = {
  screening:
    'Screening gives no levels. It finds the sensitive sites within a distance of the project that the manual sets ' +
    'by the kind of project and its traffic.',
  general:
    "The General Assessment takes the sound exposure level (SEL) of one passby at 50 ft from the manual's reference " +
    'level, the speed and the consist. The number of trains turns that into Ldn and the peak hour’s Leq. The level ' +
    'falls with distance, and takes fixed credits for rows of buildings and for walls.',
  detailed:
    'The Detailed Analysis follows each part of a train’s sound from its own height to the ear. It allows for the ' +
    'ground, for cuts, embankments, terrain and walls by path difference, and for rows of buildings and belts of trees.',
};

function trainsTable({ study }: ReportSource): Block[] {
  const trains = Object.entries(study.trains).map(([name, train]) => ({ name, ...train }));
  return table('Trains', trains, [
    { title: 'Train', of: ({ name }) => name },
    { title: 'Model', of: ({ model }) => TRAIN_MODELS[model].title },
    { title: 'Source', of: ({ model }) => TRAIN_MODELS[model].manual },
    { group: 'Power units', title: 'Number', of: ({ powerUnits }) => powerUnits },
    { group: 'Power units', title: 'Length, ft', of: ({ powerUnitLengthFt }) => powerUnitLengthFt },
    { group: 'Cars', title: 'Number', of: ({ cars }) => cars },
    { group: 'Cars', title: 'Length, ft', of: ({ carLengthFt }) => carLengthFt },
  ]);
}

const servicesTable = ({ name, tracks }: Alternative): Block[] =>
  table(
    `Services: ${name}`,
    tracks.flatMap((track) => track.services.map((service) => ({ track: track.name, ...service }))),
    [
      { title: 'Track', of: ({ track }) => track },
      { title: 'Train', of: ({ train }) => train },
      { group: 'Trains, both directions', title: '07:00 to 22:00', of: ({ dayTrains }) => dayTrains },
      { group: 'Trains, both directions', title: '22:00 to 07:00', of: ({ nightTrains }) => nightTrains },
      { group: 'Trains, both directions', title: 'Peak hour', of: ({ peakHourTrains }) => peakHourTrains },
      { title: 'Top speed, mph', of: ({ maxSpeedMph }) => maxSpeedMph },
    ],
  );

const sectionsTable = ({ summary }: ReportAlternative): Block[] =>
  table(
    `Track sections: ${summary.name}`,
    summary.tracks.flatMap(({ name, sections }) => sections.map((each) => ({ name, ...each }))),
    [
      { title: 'Track', of: ({ name }) => name },
      { title: 'From', of: ({ fromFt }) => formatStation(fromFt) },
      { title: 'To', of: ({ toFt }) => formatStation(toFt) },
      { title: 'Profile', of: ({ profile }) => PROFILE_LABELS[profile] },
      { title: 'Speed, mph', of: ({ speedMph }) => speedMph },
      { title: 'Rail above ground, ft', of: ({ railHeightFt }) => railHeightFt },
      { title: 'Form', of: ({ trackType, jointed }) => `${capitalized(trackType)}, ${jointed ? 'jointed' : 'welded'}` },
      { title: 'Throttle', of: ({ throttle }) => throttle },
    ],
  );

function emissionsTable({ summary, tracks }: ReportAlternative): Block[] {
  if (summary.method === 'screening') return [];
  const rows = tracks.flatMap(({ name, operations }) =>
    operations.flatMap(({ conditions: { profile, trackType, jointed }, emissions }) =>
      emissions.map(({ train, speedMph, selDba, exposure }) => ({
        ...{ name, train, speedMph, selDba, ldnDba: exposure.Ldn.levelDba, leqDba: exposure.Leq.levelDba },
        form: `${PROFILE_LABELS[profile]}, ${trackType}${jointed ? ', jointed' : ''}`,
      })),
    ),
  );
  const group = 'At 50 ft, dBA';
  return table(
    `Source levels: ${summary.name}`,
    [...groupBy(rows, (row) => JSON.stringify(row)).values()].map(([first]) => first),
    [
      { title: 'Track', of: ({ name }) => name },
      { title: 'Train', of: ({ train }) => train },
      { title: 'Section', of: ({ form }) => form },
      { title: 'Speed, mph', of: ({ speedMph }) => speedMph },
      { group, title: 'SEL', decimals: 1, of: ({ selDba }) => selDba },
      { group, title: 'Ldn', decimals: 1, of: ({ ldnDba }) => ldnDba },
      { group, title: 'Leq(h)', decimals: 1, of: ({ leqDba }) => leqDba },
    ],
    { note: 'Of each service alone, before anything on the way to a site. A tunnel gives no airborne noise.' },
  );
}

export function predictions(source: ReportSource, scenes: readonly Scene[]): Block[] {
  const { study, alternatives } = source;
  const byMethod = groupBy(alternatives, ({ summary }) => summary.method);
  return [
    chapter('Predictions of noise'),
    section('Method'),
    ...[...byMethod].map(([method, using]) =>
      say(
        `${METHOD_TEXTS[method]} It was used for ${listed(using.map(({ summary }) => summary.name))}.` +
          (method === 'screening' ? '' : ' Services, tracks and other sources add by energy.'),
      ),
    ),
    say(
      'Each site was assessed by itself, at its own distance from the track. The chapter "Assumptions, overrides and ' +
        'departures" says how the manuals’ cross-section was carried onto a map.',
    ),
    ...under(section('Trains'), trainsTable(source)),
    ...alternatives.flatMap((alternative, a): Block[] => {
      const { method, name } = alternative.summary;
      const ground = method === 'detailed' ? `, over ${study.alternatives[a].ground ?? 'soft'} ground` : '';
      return [
        section(name),
        say(`Airborne noise is by the ${METHOD_TITLES[method]}${ground}.`),
        ...servicesTable(study.alternatives[a]),
        ...sectionsTable(alternative),
        ...emissionsTable(alternative),
        ...resultTable(alternative, 'crossings', {
          only: 'name station status dayTrains nightTrains bellSeconds severeSites moderateSites clearedSites',
        }),
        ...resultTable(alternative, 'other-sources'),
        mapFigure(scenes[a], 'noise'),
      ];
    }),
  ];
}
