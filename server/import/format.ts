import type { Geometry } from 'geojson';
import type { Note } from '../note.ts';
import type { ReadOptions, SourceFile, Value } from './types.ts';

export interface LoadedFile extends SourceFile {
  bytes: Buffer;
  /** The name without its folder and extension. */
  stem: string;
  /** Of the name, in lower case, with its dot. */
  extension: string;
}

/** A layer as its file has it: nothing reprojected, cleaned or repaired. */
export interface RawLayer {
  /** How messages about the layer begin: the file's name, and the layer's where the file holds several. */
  subject: string;
  /** The coordinate system that the file declares or its format implies. */
  crs: string | null;
  /** Why there is none, as a clause: "the shapefile has no .prj". */
  whyNoCrs?: string;
  /** The coordinates come from columns named for longitude and latitude. */
  namedDegrees?: boolean;
  /** The GeoJSON type that the file declares, which is all that an empty layer has. */
  declaredType?: string;
  fields: string[];
  /** One for each feature, in the order of `fields`. */
  rows: (Value | undefined)[][];
  geometries: (Geometry | null)[];
  /** Each feature's line, where the file is a text table. */
  lines?: number[];
  notes: Note[];
}

export interface LayerSource {
  name: string;
  read(): Promise<RawLayer> | RawLayer;
}

export interface Contents {
  layers: LayerSource[];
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
