import type { LineString, MultiLineString, MultiPoint, MultiPolygon, Point, Polygon } from 'geojson';
import { z } from 'zod';
import { noteSchema, type Note } from '../note.ts';

export interface SourceFile {
  /** Where the bytes are. An upload's path has no meaningful name or extension. */
  path: string;
  /** What the user calls the file. It appears in messages and is never used as a path. */
  name: string;
}

export interface ReadOptions {
  /** Which layer of a file that holds several. */
  layer?: string;
  /** The coordinate system, such as EPSG:2249. It overrides the file's own. */
  crs?: string;
  /** The code page of the text, such as windows-1252. It overrides the file's own. */
  encoding?: string;
  /** A table's coordinate columns. */
  x?: string;
  y?: string;
  wkt?: string;
}

export type Value = string | number | boolean | null;

/** Two-dimensional WGS84, rounded to 9 decimals, never empty; polygons are valid. */
export type Shape = Point | MultiPoint | LineString | MultiLineString | Polygon | MultiPolygon;

export interface ImportedFeature {
  /** Text is trimmed and storable (no NUL, no lone surrogate); numbers are finite; a blank is null. */
  properties: Record<string, Value>;
  geometry: Shape | null;
}

export interface ImportedLayer {
  name: string;
  /** The coordinate system that the file was read in. */
  crs: string;
  fields: string[];
  /** Every record of the file in its own order, those without a shape included. */
  features: ImportedFeature[];
  /** Each message begins with the file's name. */
  notes: Note[];
}

export const inspectionSchema = z
  .object({
    layers: z.array(
      z.object({
        name: z.string(),
        featureCount: z.int().describe('Empty shapes included.'),
        geometryType: z.string().describe('A GeoJSON type, or "Mixed".'),
        crs: z.string().nullable(),
        bbox: z
          .array(z.number())
          .length(4)
          .nullable()
          .describe('West, south, east, north in WGS84; null without a CRS.'),
        fields: z.array(z.string()),
      }),
    ),
    notes: z.array(noteSchema),
  })
  .meta({ id: 'Inspection' });

export type Inspection = z.infer<typeof inspectionSchema>;
