import { TRAIN_MODELS } from '../../acoustics/train-models.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { groupBy } from '../../group-by.ts';
import { measurementFields } from '../../study/parts/existing.ts';
import { readRecords } from '../../study/records.ts';
import { ask, chapter, listed, say, section, type Block } from '../blocks.ts';
import { layerIn, type ReportSource } from '../source.ts';
import { figure, resultTable, table, type Field } from '../tables.ts';

function readings(source: ReportSource): Block[] {
  const [layer, spec] = [layerIn(source, 'measurements'), source.study.layers.measurements];
  if (!layer || !spec) return [];
  const { records } = readRecords(layer, spec, measurementFields);
  type Reading = (typeof records)[number];
  const level = (
    title: string,
    key: Extract<keyof typeof measurementFields.shape, `${string}Dba`>,
  ): Field<Reading> => ({
    title,
    group: 'Measured level, dBA',
    decimals: 1,
    of: ({ values }) => values[key],
  });
  return table('Noise measurements as recorded', records, [
    { title: 'Site', of: ({ values, index }) => values.id ?? String(index + 1) },
    {
      title: 'Latitude, longitude',
      of: ({ geometry }) =>
        geometry?.type === 'Point'
          ? `${figure(geometry.coordinates[1], 5)}, ${figure(geometry.coordinates[0], 5)}`
          : '',
    },
    { title: 'Start of the hour', of: ({ values }) => values.startTime },
    level('24-hour Ldn', 'ldnDba'),
    level('One hour', 'leqDba'),
    level('Second day', 'secondLeqDba'),
    level('Peak hour', 'peakLeqDba'),
    level('Midday', 'middayLeqDba'),
    level('Late night', 'lateNightLeqDba'),
  ]);
}

const INSTRUMENTS: Block = {
  kind: 'table',
  caption: 'Instruments',
  columns: ['Manufacturer', 'Type', 'Serial number', 'Last laboratory calibration'].map((title) => ({ title })),
  rows: [Array<string>(4).fill('')],
};

function existingTrains({ study }: ReportSource): Block[] {
  const rows = study.alternatives.flatMap(({ name, tracks }) =>
    tracks.flatMap((track) => {
      const { services = [], fromFt, toFt } = track.vibration?.existing ?? {};
      const extent =
        fromFt === undefined || toFt === undefined ? '' : `, ${[fromFt, toFt].map(formatStation).join(' to ')}`;
      return services.map((service) => ({ name, place: track.name + extent, ...service }));
    }),
  );
  return table('Trains that shake the ground today', rows, [
    { title: 'Alternative', of: ({ name }) => name },
    { title: 'Track', of: ({ place }) => place },
    { title: 'Train', of: ({ train }) => train },
    { title: 'Trains a day', of: ({ trainsPerDay }) => trainsPerDay },
    { title: 'Speed, mph', of: ({ speedMph }) => speedMph },
  ]);
}

export function existingConditions(source: ReportSource): Block[] {
  const { ldnDba, leqDba } = source.study.existingNoise ?? {};
  const flat = [ldnDba && `an Ldn of ${figure(ldnDba)} dBA`, leqDba && `an Leq of ${figure(leqDba)} dBA`];
  const measured = readings(source);
  const trains = existingTrains(source);
  return [
    chapter('Existing conditions'),
    section('Noise'),
    say(
      "A site's existing level is its own, if the data or the analyst gives one. Otherwise it is that of a measurement " +
        "or a zone, then the manuals' estimate from roads, railroads and population, then the study-wide level.",
    ),
    ...(flat.some(Boolean)
      ? [
          say(`The study-wide level is ${listed(flat.filter((each) => typeof each === 'string'))}.`),
          ask('Give the basis of the study-wide level.'),
        ]
      : []),
    ...source.alternatives.flatMap((each) => resultTable(each, 'existing-noise')),
    section('Noise measurements'),
    ...(measured.length > 0
      ? [
          ...measured,
          ...source.alternatives.flatMap((each) => resultTable(each, 'measurements')),
          ask('Say why each site was chosen. Give the dates, the weather, the procedure and what was heard.'),
          ask('Fill in the instruments.'),
          INSTRUMENTS,
        ]
      : [
          say('The study holds no noise measurements.'),
          ask('Report any that were made, with their sites, periods and instruments, or say why none were needed.'),
        ]),
    section('Vibration'),
    ...(trains.length > 0 ? trains : [say('The study holds no existing trains for the assessment of vibration.')]),
    ask('Describe the sources of vibration today, and any measurements of it.'),
  ];
}

export function specialMeasurements({ study }: ReportSource): Block[] {
  const passbys = Object.entries(study.trains).flatMap(([name, { model, measured = [] }]) =>
    measured.map((each) => ({ name, model, ...each })),
  );
  const tested = groupBy(study.alternatives, ({ vibrationBands }) => vibrationBands !== undefined).get(true) ?? [];
  const found = [
    ...table(
      'Measured or specified passbys',
      passbys,
      [
        { title: 'Train', of: ({ name }) => name },
        { title: 'Model', of: ({ model }) => TRAIN_MODELS[model].title },
        { title: 'Speed, mph', of: ({ speedMph }) => speedMph },
        { title: 'Distance, ft', of: ({ distanceFt }) => distanceFt },
        { title: 'Lmax, dBA', of: ({ lmaxDba }) => lmaxDba },
        { title: 'SEL, dBA', of: ({ selDba }) => selDba },
        { title: 'Pass-by level, dBA', of: ({ passbyDba }) => passbyDba },
      ],
      { note: "They replace the manual's reference levels." },
    ),
    ...tested.map(({ name }) =>
      say(`The Detailed Analysis of vibration for ${name} uses the spectra that "Source data" lists.`),
    ),
  ];
  return [
    chapter('Special measurements'),
    ...(found.length > 0
      ? [...found, ask('Describe how, where and by whom each was measured, or cite its specification.')]
      : [
          say('The study holds no measurements of trains or of the ground.'),
          ask('Describe any that were made for the project, or delete this chapter.'),
        ]),
  ];
}
