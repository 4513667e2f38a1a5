import type { Geometry } from 'geojson';
import type { Note } from '../note.ts';
import type { Inspection, ReadOptions, SourceFile, Value } from './types.ts';

export interface LoadedFile extends SourceFile {
  bytes: Buffer;
  /** The name without its folder and extension. */
  stem: string;
  /** Of the name, in lower case, with its dot. */
  extension: string;
}

/** Records as their file has them. */
export interface RawTable {
  /** How messages about it begin: the file's name, and the layer's where the file holds several. */
  subject: string;
  fields: string[];
  /** One for each feature, in the order of `fields`. */
  rows: (Value | undefined)[][];
  /** Each feature's line, where the file is text. */
  lines?: number[];
  notes: Note[];
}

/** A layer as its file has it: nothing reprojected, cleaned or repaired. */
export interface RawLayer extends RawTable {
  /** The coordinate system that the file declares or its format implies. */
  crs: string | null;
  /** Why there is none, as a clause: "the shapefile has no .prj". */
  whyNoCrs?: string;
  /** The coordinates come from columns named for longitude and latitude. */
  namedDegrees?: boolean;
  /** The GeoJSON type that the file declares, which is all that an empty layer has. */
  declaredType?: string;
  /** The error for reading the layer, should it have no features. */
  whyEmpty?: string;
  geometries: (Geometry | null)[];
}

export interface LayerSource {
  name: string;
  /** The text by which the format itself found it. */
  alias?: string;
  /** Known to have no shapes, so that it need not be told apart from a file's one real layer. */
  isEmpty?: boolean;
  read(): Promise<RawLayer> | RawLayer;
}

export interface TableSource {
  name: string;
  fields: string[];
  /** The message for someone who wanted it as a layer. */
  whyNoShapes: string;
  read(): Promise<RawTable> | RawTable;
}

export interface Contents {
  layers: LayerSource[];
  tables?: TableSource[];
  gtfs?: Inspection['gtfs'];
  /** About the file as a whole. */
  notes: Note[];
}

export interface Format {
  /** As listed in messages. */
  title: string;
  extensions: readonly string[];
  /** Whether the content marks itself as this format. That wins over the extension. */
  recognises(bytes: Buffer): boolean;
  open(file: LoadedFile, options: ReadOptions): Promise<Contents> | Contents;
}

export const subjectOf = (fileName: string, layerName: string, layerCount: number): string =>
  layerCount > 1 ? `${fileName}, layer "${layerName}"` : fileName;
