import { info } from '../../note.ts';
import { someOf } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import { subjectOf, type Contents, type RawLayer } from '../format.ts';
import { checkSize } from '../limits.ts';
import { declaredTypeOf, FINE_ARCS, readRecords, shapeFlagsFor, type LayerInfo } from './dataset.ts';
import type { Session } from './session.ts';

/** A GeoPackage or a file geodatabase. */
export interface Database {
  fileName: string;
  /** As messages call it. */
  kind: string;
  withDataset<T>(work: (gdal: Session, dataset: number) => T): Promise<T>;
  countRows(gdal: Session, dataset: number, table: string): number;
}

function readRows(database: Database, subject: string, layer: LayerInfo, keepZ?: boolean): Promise<RawLayer> {
  // A key with a name of its own, such as OBJECTID, is a field to the analyst.
  const key = layer.fidColumnName && layer.fidColumnName.toLowerCase() !== 'fid' ? layer.fidColumnName : undefined;
  const fields = key ? [{ name: key, type: 'Integer64' }, ...layer.fields] : layer.fields;
  const wkt = layer.geometryFields.at(0)?.coordinateSystem?.wkt;
  const binary = fields.filter(({ type }) => type === 'Binary').map(({ name }) => quoted(name));
  const blanked = info('binary-skipped', `${subject}: binary fields were left blank: ${someOf(binary)}.`);

  return database.withDataset((gdal, dataset) => {
    checkSize(subject, { features: database.countRows(gdal, dataset, layer.name), fields: layer.fields.length });
    if (!/Polygon|Surface/.test(layer.geometryFields.at(0)?.type ?? '')) gdal.configure(FINE_ARCS);
    return {
      subject,
      crs: wkt === undefined || /^\w+\["Undefined /i.test(wkt) ? null : wkt,
      whyNoCrs: `the ${database.kind} leaves it undefined`,
      declaredType: declaredTypeOf(layer),
      fields: fields.map(({ name }) => name),
      ...readRecords(
        gdal,
        subject,
        dataset,
        fields,
        [key ? '-preserve_fid' : '-unsetFid', layer.name],
        shapeFlagsFor(layer, keepZ),
      ),
      notes: binary.length > 0 ? [blanked] : [],
    };
  });
}

export function contentsOfDatabase(
  database: Database,
  all: LayerInfo[],
  keepZ?: boolean,
): Pick<Contents, 'layers' | 'tables'> {
  const { fileName, kind } = database;
  // GDAL takes a table's name among its options, where this one would be read as an option itself.
  const usable = all.filter(({ name }) => !name.startsWith('-'));
  const located = usable.filter(({ geometryFields }) => geometryFields.length > 0);
  const read = (layer: LayerInfo, among: number) => (): Promise<RawLayer> =>
    readRows(database, subjectOf(fileName, layer.name, among), layer, keepZ);
  return {
    layers: located.map((layer) => ({ name: layer.name, read: read(layer, located.length) })),
    tables: usable
      .filter((layer) => !located.includes(layer))
      .map((table) => ({
        name: table.name,
        fields: table.fields.map(({ name }) => name),
        whyNoShapes: `${fileName}: the ${kind}'s table ${quoted(table.name)} has no geometry. Export the layer with its shapes.`,
        read: read(table, usable.length),
      })),
  };
}
