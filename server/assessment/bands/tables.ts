// Reads the tables that an analysis names, and holds them to one set of bands.
import { bandIndexOf, bandRange, BANDS_HZ } from '../../acoustics/bands/bands.ts';
import { FLAT_FROM_HZ, FLAT_TO_HZ } from '../../acoustics/bands/curves.ts';
import { InputError } from '../../input-error.ts';
import { warning } from '../../note.ts';
import { layerKey } from '../../study/layer-uses.ts';
import { BAND_LISTS, type TableSpec, type VibrationBands } from '../../study/parts/bands.ts';
import type { Setting } from '../setting.ts';
import { readSpectrumTable, type SpectrumTable } from './spectrum-table.ts';

export interface Tables {
  bandsHz: number[];
  tableFor: (spec: TableSpec) => SpectrumTable;
}

export const subjectOf = ({ file, layer }: TableSpec): string => (layer ? `${file}, sheet "${layer}"` : file);

function trimmed(table: SpectrumTable, { fromHz, toHz }: VibrationBands): SpectrumTable {
  const [lowHz, highHz] = [fromHz ?? 1, toHz ?? 1000].map((bandHz) => BANDS_HZ[bandIndexOf(bandHz) as number]);
  const keep = <T>(values: T[]): T[] =>
    values.filter((_, b) => table.bandsHz[b] >= lowHz && table.bandsHz[b] <= highHz);
  const bandsHz = keep(table.bandsHz);
  if (!bandsHz.some((bandHz) => bandHz >= FLAT_FROM_HZ && bandHz <= FLAT_TO_HZ)) {
    const trim = (fromHz ?? toHz) ? ', and "fromHz" and "toHz"' : '';
    throw new InputError(
      `${table.subject}: none of the bands in use lies from ${FLAT_FROM_HZ} to ${FLAT_TO_HZ} Hz, where the criteria ` +
        `apply. Check its bands (${bandRange(table.bandsHz)})${trim}.`,
    );
  }
  return { ...table, bandsHz, series: table.series.map((each) => ({ ...each, levelsDb: keep(each.levelsDb) })) };
}

function checkSameBands(tables: readonly SpectrumTable[], place: string): void {
  const [first] = tables;
  const odd = tables.find(({ bandsHz }) => bandRange(bandsHz) !== bandRange(first.bandsHz));
  if (!odd) return;
  const lowHz = Math.max(...tables.map(({ bandsHz }) => bandsHz[0]));
  const highHz = Math.min(...tables.map(({ bandsHz }) => bandsHz[bandsHz.length - 1]));
  const trim =
    lowHz < highHz ? `, or set "fromHz" to ${lowHz} and "toHz" to ${highHz} to use those that all share` : '';
  throw new InputError(
    `${place}: the bands of its spectra do not match. ${first.subject} has ${bandRange(first.bandsHz)}, but ` +
      `${odd.subject} has ${bandRange(odd.bandsHz)}. Give every table the same bands${trim}. ` +
      'A first or last band that is not a plain number is taken for a heading or a total.',
  );
}

export function readTables(spec: VibrationBands, { layerFor, notes, place }: Setting): Tables {
  const tables = new Map<string, SpectrumTable>();
  for (const { table } of BAND_LISTS.flatMap((list): { table: TableSpec }[] => spec[list] ?? [])) {
    const key = layerKey(table, 'spectra');
    if (tables.has(key)) continue;
    const layer = layerFor(table, 'spectra');
    const grid = layer.features.map(({ properties }) => layer.fields.map((field) => String(properties[field] ?? '')));
    const read = readSpectrumTable(subjectOf(table), grid);
    notes.push(...layer.notes, ...read.notes);
    tables.set(key, trimmed(read, spec));
  }
  const all = [...tables.values()];
  checkSameBands(all, place);
  const [{ bandsHz }] = all;
  if (bandsHz[0] > FLAT_FROM_HZ || bandsHz[bandsHz.length - 1] < FLAT_TO_HZ) {
    const range = `The spectra run from ${bandRange(bandsHz)}, and the criteria from ${FLAT_FROM_HZ} to ${FLAT_TO_HZ} Hz.`;
    notes.push(warning('bands-short', `${range} An impact in the missing bands would not be found.`));
  }
  return { bandsHz, tableFor: (table) => tables.get(layerKey(table, 'spectra')) as SpectrumTable };
}
