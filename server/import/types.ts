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
  /** Keep the Z of lines, for `lineZOf`. */
  z?: boolean;
  /** Read a table for its rows alone. No feature has a shape. */
  plain?: boolean;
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
  /** The coordinate system that the file was read in, as `ReadOptions.crs` takes it: a code, or WKT if it has none. */
  crs: string;
  crsName?: string;
  fields: string[];
  /** Every record of the file in its own order, those without a shape included. */
  features: ImportedFeature[];
  /** Each message begins with the file's name. */
  notes: Note[];
}

export interface ImportedTable {
  fields: string[];
  rows: Record<string, Value>[];
  notes: Note[];
}

export interface CrsChoice {
  /** What to give as `ReadOptions.crs`. */
  crs: string;
  name: string;
  /** "US survey foot", "foot", "metre" or "degree", as a rule. */
  unit: string;
  /** Where the layer would fall: west, south, east, north in WGS84. */
  bbox?: [number, number, number, number];
}

export interface TrainCounts {
  /** Both directions together, from 7:00 to 22:00. */
  dayTrains: number;
  nightTrains: number;
  /** The most in any 60 minutes. */
  peakHourTrains: number;
  notes: Note[];
}

export const inspectionSchema = z
  .object({
    layers: z.array(
      z.object({
        name: z.string(),
        featureCount: z.int().describe('Empty shapes included.'),
        geometryType: z.string().describe('A GeoJSON type, or "Mixed".'),
        crs: z.string().nullable().describe('A code such as EPSG:2249, or the name of a system that has none.'),
        crsName: z.string().optional(),
        needs: z
          .literal('crs')
          .optional()
          .describe('The file names no coordinate system, or one that cannot be right.'),
        bbox: z
          .array(z.number())
          .length(4)
          .nullable()
          .describe('West, south, east, north in WGS84; null without a CRS.'),
        fields: z.array(z.string()),
      }),
    ),
    tables: z
      .array(z.object({ name: z.string(), fields: z.array(z.string()) }))
      .optional()
      .describe('Tables in which no geometry was recognised.'),
    gtfs: z
      .object({
        routes: z.array(
          z.object({ id: z.string(), name: z.string(), layer: z.string().describe('The layer with its alignment.') }),
        ),
        firstDate: z.iso.date(),
        lastDate: z.iso.date(),
      })
      .optional(),
    notes: z.array(noteSchema),
  })
  .meta({ id: 'Inspection' });

export type Inspection = z.infer<typeof inspectionSchema>;
