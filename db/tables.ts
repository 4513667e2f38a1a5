import type { ColumnType, Generated, Kysely } from 'kysely';
import type { Manual } from '../server/acoustics/term.ts';
import type { ResultTable } from '../server/assessment/findings.ts';
import type { TrackResult } from '../server/assessment/recorded-paths.ts';
import type { Contour, Progress, Receiver, Shared, Summary, Working } from '../server/assessment/results.ts';
import type { DesignInputs, DesignStatus } from '../server/design/job.ts';
import type { Design } from '../server/design/result.ts';
import type { ImportedLayer, Inspection, ReadOptions } from '../server/import/types.ts';
import type { LayerRole } from '../server/study/layer-uses.ts';
import type { Study } from '../server/study/schema.ts';
import type { AccountTables } from './account-tables.ts';
import type { PublicationTables } from './publication-tables.ts';

/** Written as JSON text, and read parsed. */
type Json<T> = ColumnType<T, null extends T ? string | undefined : string, string>;

export type LayerHeader = Omit<ImportedLayer, 'features'>;
export const RUN_STATUSES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;

/** Which stored layer stands for a layer of a study document. */
export interface Binding {
  role: LayerRole;
  key: string;
  file: string;
  layerId: string;
}

/** Names are in camel case here and in snake case in SQL. Tables that only raw SQL touches are left out. */
export interface Tables extends AccountTables, PublicationTables {
  settings: { key: string; value: string };
  studies: {
    id: Generated<string>;
    document: Json<Study>;
    revision: number;
    createdAt: Generated<Date>;
    updatedAt: Generated<Date>;
  };
  uploads: {
    id: Generated<string>;
    name: string;
    sha256: ColumnType<string, never, string>;
    sizeBytes: number;
    inspection: Json<Inspection | null>;
    usedAt: Generated<Date>;
    sentBy: string | null;
  };
  uploadChunks: { uploadId: string; position: number; bytes: Uint8Array };
  layers: {
    id: Generated<string>;
    uploadId: string;
    options: Json<ReadOptions>;
    header: Json<LayerHeader>;
    featureCount: number;
  };
  studyLayers: Binding & { studyId: string };
  runs: {
    id: Generated<string>;
    studyId: string;
    number: number;
    studyRevision: number;
    document: Json<Study>;
    waysideVersion: string;
    status: (typeof RUN_STATUSES)[number];
    progress: Json<Progress>;
    error: string | null;
    summary: Json<Summary | null>;
    unusedBuildings: Generated<number[]>;
    attempt: Generated<number>;
    createdAt: Generated<Date>;
    heartbeatAt: Generated<Date>;
    finishedAt: Date | null;
  };
  runLayers: Binding & { runId: string };
  runPlans: { runId: string; plan: Uint8Array };
  stretches: {
    id: Generated<string>;
    runId: string;
    number: number;
    status: Generated<'queued' | 'running' | 'done'>;
    input: Uint8Array;
    output: Uint8Array | null;
  };
  resultSets: {
    id: Generated<number>;
    runId: string;
    alternativeId: string;
    criteria: Manual;
    tracks: Json<TrackResult[]>;
    shared: Json<Shared>;
  };
  wallDesigns: {
    id: Generated<string>;
    studyId: string;
    studyRevision: number;
    alternativeId: string;
    inputs: Json<DesignInputs>;
    /** By `layerKey`. */
    layerIds: Json<Record<string, string>>;
    status: DesignStatus;
    progress: Json<Progress>;
    error: string | null;
    result: ColumnType<Design | null, never, string>;
    createdAt: Generated<Date>;
    heartbeatAt: Generated<Date>;
    finishedAt: Date | null;
  };
  resultTables: { setId: number; position: number; id: string; content: Json<ResultTable> };
  results: Receiver & {
    setId: number;
    position: number;
    featureIndex: number;
    stationFt: number | null;
    working: Json<Working>;
  };
  contours: Omit<Contour, 'geometry'> & { setId: number; position: number };
}

export type Db = Kysely<Tables>;
