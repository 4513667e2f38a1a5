import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { count } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import type { RawLayer } from '../format.ts';
import { declaredTypeOf, describeLayers, openDataset, readRecords, shapeFlagsFor } from '../gdal/dataset.ts';
import { withGdal } from '../gdal/session.ts';
import { decode, startOfText } from '../text.ts';
import type { ReadOptions } from '../types.ts';
import { regroupReversedRings } from './shapefile-rings.ts';
import { buildIndex, checkShapes, checkShpHeader, checkTable, damaged, isWholeIndex } from './shapefile-structure.ts';
import { decodeTable } from './shapefile-text.ts';

/** The part with this extension, such as ".dbf", if there is one. */
export type PartReader = (extension: string) => Promise<Buffer | undefined> | undefined;

/** A .dbf keeps numbers as text, and GDAL reads as much of one as makes sense: "12 ft" is 12, and "n/a" is 0. */
function badNumberNotes(subject: string, warnings: string[]): Note[] {
  const examples = new Map<string, string>();
  for (const text of warnings) {
    const [, value, field, number] =
      /Value '(.*)' of field layer\.(.*) parsed incompletely to \w+ (.*)\./.exec(text) ?? [];
    if (field !== undefined) examples.set(field, `${quoted(value)} was read as ${number}`);
  }
  return [...examples].map(([field, example]) =>
    warning(
      'number-unreadable',
      `${subject}: the numeric field ${quoted(field)} holds text, and ${example}. Correct the field in a GIS.`,
    ),
  );
}

/** GDAL takes only the older WKT from a .prj. */
function wkt2In(prj?: Buffer): string | null {
  const text = prj ? decode(prj.subarray(0, 100_000), 'utf-8').trim() : '';
  return /^[A-Z]+CRS\s*\[/i.test(text) ? text : null;
}

/** Reads a shapefile from its parts, wherever they are kept. */
export async function readShapefile(subject: string, part: PartReader, options: ReadOptions): Promise<RawLayer> {
  const notes: Note[] = [];
  const shp = (await part('.shp')) ?? Buffer.alloc(0);
  checkShpHeader(subject, shp);

  const givenIndex = await part('.shx');
  const shx = givenIndex && isWholeIndex(givenIndex) ? givenIndex : buildIndex(subject, shp);
  if (shx !== givenIndex) {
    notes.push(
      info(
        'index-rebuilt',
        `${subject}: the .shx is ${givenIndex ? 'damaged' : 'missing'}, so it was rebuilt from the .shp.`,
      ),
    );
  }
  const features = checkShapes(subject, shp, shx);

  const dbf = await part('.dbf');
  const deleted = dbf ? checkTable(subject, dbf, features) : 0;
  if (!dbf)
    notes.push(
      warning('no-attributes', `${subject}: there is no .dbf, so the shapes have no attributes. Add it to have them.`),
    );
  if (deleted > 0)
    notes.push(info('rows-deleted', `${subject}: skipped ${count(deleted, 'row')} that the .dbf marks as deleted.`));
  const prj = await part('.prj');

  const layer = await withGdal(
    (gdal): RawLayer => {
      gdal.writeFile('layer.shp', shp);
      gdal.writeFile('layer.shx', shx);
      if (dbf) gdal.writeFile('layer.dbf', dbf);
      if (prj && options.crs === undefined) gdal.writeFile('layer.prj', Buffer.from(startOfText(prj)));
      // Latin-1 passes every byte through, so the code page can be settled with all the text in view.
      const dataset = openDataset(gdal, 'layer.shp', 'ESRI Shapefile', ['ENCODING=ISO-8859-1']);
      const [description] = describeLayers(gdal, dataset);
      const records = readRecords(
        gdal,
        subject,
        dataset,
        description.fields,
        [],
        shapeFlagsFor(description, options.z),
      );
      notes.push(...badNumberNotes(subject, gdal.warnings));
      return {
        subject,
        crs: description.geometryFields[0]?.coordinateSystem?.wkt ?? wkt2In(prj),
        whyNoCrs: prj ? 'the .prj cannot be understood' : 'the shapefile has no .prj',
        declaredType: declaredTypeOf(description),
        fields: description.fields.map(({ name }) => name),
        ...records,
        notes,
      };
    },
    (reason) => damaged(subject, `the shapefile is damaged (${reason})`),
  );
  if (layer.rows.length !== features - deleted) {
    throw new InputError(
      damaged(subject, `only ${layer.rows.length} of its ${count(features, 'record')} could be read`),
    );
  }
  if (dbf && layer.fields.length === 0 && dbf.readUInt16LE(8) >= 64)
    throw new InputError(damaged(subject, 'the .dbf is damaged'));
  if (dbf) notes.push(...decodeTable(layer, { dbf, cpg: await part('.cpg'), label: options.encoding }));
  notes.push(...regroupReversedRings(layer));
  return layer;
}
