import type { ColumnValues, LandUseCodes } from '../../server/guess/schemas.ts';
import type { FeaturePage, FeaturesRequest, Preview, Upload, UploadBatch } from '../../server/http/upload-schemas.ts';
import type { CrsChoice, ImportedTable, ReadOptions, TrainCounts } from '../../server/import/types.ts';
import { readOptionsOf, type LayerRole } from '../../server/study/layer-uses.ts';
import type { LayerSpec } from '../../server/study/schema.ts';
import { get, query, send, sendFiles, type Transfer } from './client.ts';

/** An upload, and how to read a layer from it. */
export interface LayerSource {
  uploadId: string;
  read: ReadOptions;
}

export interface Question<Answer> {
  queryKey: unknown[];
  queryFn: () => Promise<Answer>;
}

export const sourceOf = (
  { spec, role }: { spec: LayerSpec; role: LayerRole },
  uploads: Record<string, string>,
): LayerSource | undefined =>
  Object.hasOwn(uploads, spec.file) ? { uploadId: uploads[spec.file], read: readOptionsOf(spec, role) } : undefined;

export const uploadFiles = (files: File[], transfer?: Transfer): Promise<UploadBatch> =>
  sendFiles(
    '/uploads',
    files.map((file) => ['files', file]),
    transfer,
  );

export async function uploadOne(file: File): Promise<Upload> {
  const { uploads, refused } = await uploadFiles([file]);
  if (refused.length > 0) throw new Error(refused[0].message);
  return uploads[0];
}

const ask = <Answer>(uploadId: string, route: string, body: object): Question<Answer> => ({
  queryKey: ['upload', uploadId, route, body],
  queryFn: () => send('POST', `/uploads/${uploadId}/${route}`, body),
});

export const uploadQuery = (uploadId: string): Question<Upload> => ({
  queryKey: ['upload', uploadId],
  queryFn: () => get(`/uploads/${uploadId}`),
});

export const previewQuery = ({ uploadId, read }: LayerSource): Question<Preview> => ask(uploadId, 'preview', { read });

export const featuresQuery = (
  { uploadId, read }: LayerSource,
  request: Partial<FeaturesRequest> = {},
): Question<FeaturePage> => ask(uploadId, 'features', { read, ...request });

export const codesQuery = (
  { uploadId, read }: LayerSource,
  request: Pick<LayerSpec, 'where'> & { column: string; descriptionColumn?: string },
): Question<LandUseCodes> => ask(uploadId, 'codes', { read, ...request });

export const valuesQuery = ({ uploadId, read }: LayerSource, column: string): Question<ColumnValues> =>
  ask(uploadId, 'values', { read, column });

export const crsSuggestionsQuery = ({ uploadId, read }: LayerSource, near?: readonly number[]): Question<CrsChoice[]> =>
  ask(uploadId, 'crs-suggestions', { read: { ...read, crs: undefined }, near });

export const crsSearchQuery = (search: string): Question<CrsChoice[]> => ({
  queryKey: ['crs', search],
  queryFn: () => get(`/crs${query({ search })}`),
});

export const tableQuery = ({ uploadId, read }: LayerSource): Question<ImportedTable> =>
  ask(uploadId, 'table', { read });

export const timetableQuery = (uploadId: string, route: string, date: string, stop?: string): Question<TrainCounts> =>
  ask(uploadId, 'timetable', { route, date, stop });
