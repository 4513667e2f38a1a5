import type { Crs } from '../../import/crs.ts';
import { withGdal } from '../../import/gdal/session.ts';
import { readme, type Fact } from '../about.ts';
import type { Column, Table } from '../table.ts';
import { batched, writeZip } from '../zip.ts';
import { csvLines } from './csv.ts';
import { writeOgrLayer } from './ogr.ts';

const MOST_TEXT_BYTES = 254;
const PARTS = ['shp', 'shx', 'dbf', 'prj', 'cpg'];
const BLANK_NUMBERS: Fact = [
  'Empty numbers',
  'Some programs show an empty number in a shapefile as 0. A level or distance of 0 with the impact "not-assessed" or "none" is no result.',
];

/** Pieces that fit a text field and join to give the text. A .dbf drops outer spaces, so no cut falls beside one. */
export function splitText(text: string): string[] {
  const bytes = Buffer.from(text);
  if (bytes.length <= MOST_TEXT_BYTES) return [text];
  const startsCharacter = (at: number): boolean => (bytes[at] & 0xc0) !== 0x80;
  const cuts = Array.from({ length: MOST_TEXT_BYTES }, (_, i) => MOST_TEXT_BYTES - i).filter(startsCharacter);
  const cut = cuts.find((at) => bytes[at] !== 0x20 && bytes[at - 1] !== 0x20) ?? cuts[0];
  return [bytes.toString('utf8', 0, cut), ...splitText(bytes.toString('utf8', cut))];
}

/** Gives the columns their short names, and long text as many further columns as it needs. */
function fitted(table: Table): Table {
  const pieceCounts = table.columns.map(({ type }, i) =>
    type === 'text'
      ? table.rows.reduce((most, { cells }) => Math.max(most, splitText(String(cells[i] ?? '')).length), 1)
      : 1,
  );
  const columns = table.columns.flatMap((column, i): Column[] => {
    const { name, shortName, description } = column;
    const further = Array.from({ length: pieceCounts[i] - 1 }, (_, n) => ({
      ...column,
      name: `${shortName.slice(0, 7)}_${n + 2}`,
      description: `More of ${shortName}: join it on with no space`,
    }));
    const explained = shortName === name ? description : `${description} (${name} in other formats)`;
    return [{ ...column, name: shortName, description: explained }, ...further];
  });
  if (columns.length === table.columns.length) return { ...table, columns };
  const rows = table.rows.map(({ cells, shape }) => ({
    shape,
    cells: cells.flatMap((cell, i) => {
      const pieces = typeof cell === 'string' ? splitText(cell) : [cell];
      return Array.from({ length: pieceCounts[i] }, (_, n) => pieces[n] ?? null);
    }),
  }));
  return { ...table, columns, rows };
}

/** Every record takes the full width, so text is only as wide as its longest value. */
function sizedType({ rows }: Table, { type, decimals }: Column, position: number): string | undefined {
  if (type === 'real') return `Real(${11 + decimals}.${decimals})`;
  if (type !== 'text') return undefined;
  return `String(${rows.reduce((most, { cells }) => Math.max(most, Buffer.byteLength(String(cells[position] ?? ''))), 1)})`;
}

export async function writeShapefiles(
  filePath: string,
  layers: Table[],
  facts: Fact[],
  crs: Crs,
  others: readonly Table[],
): Promise<void> {
  const tables = layers.map(fitted);
  await writeZip(filePath, async (add) => {
    for (const table of tables) {
      const parts = await withGdal(
        (gdal) => {
          writeOgrLayer(gdal, table, {
            driver: 'ESRI Shapefile',
            file: `${table.name}.shp`,
            crs,
            flags: ['-lco', 'ENCODING=UTF-8', '-lco', '2GB_LIMIT=YES'],
            sizedType: (column, position) => sizedType(table, column, position),
          });
          return PARTS.map((part) => gdal.takeFile(`${table.name}.${part}`));
        },
        (reason) => `The layer "${table.name}" cannot be written as a shapefile (${reason}). Export a GeoPackage.`,
      );
      for (const [i, part] of PARTS.entries()) await add(`${table.name}.${part}`, [parts[i]]);
    }
    for (const table of others) await add(`${table.name}.csv`, batched(csvLines(table)));
    await add('README.txt', [readme([...facts, BLANK_NUMBERS], [...tables, ...others])]);
  });
}
