import { isUtf8 } from 'node:buffer';
import type { Geometry, LineString } from 'geojson';
import { InputError } from '../../input-error.ts';
import { warning, type Note } from '../../note.ts';
import { someOf } from '../../words.ts';
import { featureNotes } from '../feature-notes.ts';
import type { Format, LoadedFile, RawLayer } from '../format.ts';
import { describeLayers, FINE_ARCS, openDataset, readRecords, shapeFlagsFor } from '../gdal/dataset.ts';
import { withGdal } from '../gdal/session.ts';
import { allPositions, boxOf, gapDegrees, positionsOf } from '../positions.ts';
import { layerUtf8, startOfText } from '../text.ts';
import type { ReadOptions } from '../types.ts';
import { surveyDrawing } from './dxf-survey.ts';

const EMPTY_HEADER = Buffer.from('0\nSECTION\n2\nHEADER\n0\nENDSEC\n');

function isClosed(geometry: Geometry | null): geometry is LineString {
  if (geometry?.type !== 'LineString' || geometry.coordinates.length < 4) return false;
  const [first, last] = [geometry.coordinates[0], geometry.coordinates[geometry.coordinates.length - 1]];
  return first[0] === last[0] && first[1] === last[1];
}

/** CAD has no polygons: lots and footprints are closed polylines. One closed line alone may be a loop of track. */
function closeOutlines(layer: RawLayer): Note[] {
  const column = layer.fields.indexOf('Layer');
  const tallies = new Map<unknown, { closed: number; open: number }>();
  layer.geometries.forEach((geometry, i) => {
    if (geometry?.type !== 'LineString') return;
    const tally = tallies.get(layer.rows[i][column]) ?? { closed: 0, open: 0 };
    tally[isClosed(geometry) ? 'closed' : 'open']++;
    tallies.set(layer.rows[i][column], tally);
  });
  const changed: number[] = [];
  layer.geometries.forEach((geometry, i) => {
    const tally = tallies.get(layer.rows[i][column]);
    if (!isClosed(geometry) || !tally || tally.closed < 2 || tally.closed <= tally.open) return;
    layer.geometries[i] = { type: 'Polygon', coordinates: [geometry.coordinates] };
    changed.push(i);
  });
  const finding = 'had closed outlines, on a CAD layer that mostly holds such, and became polygons.';
  return featureNotes(layer, changed, { severity: 'info', code: 'outlines-closed' }, finding);
}

/** A sheet's frame and title block are measured on the paper, and would land hundreds of miles from the drawing. */
function dropSheets(layer: RawLayer): Note[] {
  const column = layer.fields.indexOf('PaperSpace');
  const onPaper = [...layer.rows.keys()].filter((i) => layer.rows[i][column]);
  if (onPaper.length === 0) return [];
  const model = boxOf(allPositions(layer.geometries.filter((_, i) => !layer.rows[i][column])));
  for (const i of onPaper) {
    const box = boxOf(positionsOf(layer.geometries[i]));
    if (model && box && gapDegrees(model, box) > 0) layer.geometries[i] = null;
  }
  const finding =
    'came from a layout sheet (paper space), not the model. Those that lie outside the model lost their shapes.';
  return featureNotes(layer, onPaper, { severity: 'warning', code: 'paper-space' }, finding);
}

async function readDrawing({ name: subject, bytes: given }: LoadedFile, options: ReadOptions): Promise<RawLayer> {
  // Since AutoCAD 2007 the text is UTF-8, whatever code page the header names. For older text GDAL follows the header.
  const isUnicode = options.encoding !== undefined || isUtf8(given);
  const bytes = isUnicode ? layerUtf8(subject, given, options.encoding).utf8 : given;
  const { unit, unread, references } = surveyDrawing(subject, bytes);
  const layer = await withGdal(
    (gdal): RawLayer => {
      // The survey has bounded the blocks, and GDAL's own bound would cut a large one short.
      gdal.configure({ ...FINE_ARCS, DXF_FEATURE_LIMIT_PER_BLOCK: '-1', ...(isUnicode && { DXF_ENCODING: 'UTF-8' }) });
      // GDAL knows a drawing by its header, which simple programs leave out.
      gdal.writeFile(
        'drawing.dxf',
        /^HEADER\s/m.test(startOfText(bytes)) ? bytes : Buffer.concat([EMPTY_HEADER, bytes]),
      );
      const dataset = openDataset(gdal, 'drawing.dxf', 'DXF');
      const [description] = describeLayers(gdal, dataset);
      const { fields } = description;
      return {
        subject,
        crs: null,
        whyNoCrs: `a DXF has none${unit ? ` (its header says ${unit})` : ''}`,
        fields: fields.map(({ name }) => name),
        ...readRecords(gdal, subject, dataset, fields, [], shapeFlagsFor(description, options.z)),
        notes: [],
      };
    },
    (reason) => `${subject}: the DXF cannot be read (${reason}). Save it again as an ASCII DXF.`,
  );
  if (references.length > 0) {
    layer.whyEmpty = `${subject}: it refers to other drawings, which are not read: ${someOf(references)}. Bind them in CAD to include them.`;
    layer.notes.push(warning('links-skipped', layer.whyEmpty));
  }
  if (unread.size > 0) {
    const kinds = someOf([...unread].map(([kind, total]) => `${total} ${kind}`));
    const message = `${subject}: entities that are not plain geometry were skipped: ${kinds}. If the alignment is among them, explode it to polylines in CAD.`;
    layer.notes.push(warning('entities-skipped', message));
    layer.whyEmpty = message;
  }
  layer.notes.push(...dropSheets(layer), ...closeOutlines(layer));
  return layer;
}

export const dxf: Format = {
  title: 'DXF',
  extensions: ['.dxf'],
  recognises: (bytes) => /^(999[ \r]*\n.*\r?\n *)*0[ \r]*\n *SECTION|^AutoCAD Binary DXF/.test(startOfText(bytes)),

  open(file, options) {
    if (startOfText(file.bytes).startsWith('AutoCAD Binary'))
      throw new InputError(`${file.name}: this is a binary DXF. Save the drawing as an ASCII DXF.`);
    return { layers: [{ name: 'entities', read: () => readDrawing(file, options) }], notes: [] };
  },
};
