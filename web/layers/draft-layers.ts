import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import equal from 'fast-deep-equal';
import type { Feature } from 'geojson';
import { useMemo } from 'react';
import type { FeaturePage, Preview } from '../../server/http/upload-schemas.ts';
import { alternativeId } from '../../server/study/ids.ts';
import { featuresQuery, previewQuery, sourceOf, type LayerSource } from '../api/uploads.ts';
import { useDrawing } from '../draw/drawing.ts';
import { joinBounds, type Bounds } from '../map/camera.ts';
import { draftOf, type Draft } from '../state/draft-types.ts';
import { useDraft } from '../state/draft.ts';
import { useShown } from '../workbench/shown.ts';
import { slotsOf, type Slot } from './slots.ts';

export type UploadedSlot = Slot & { source: LayerSource };

export const uploadedSlots = ({ study, uploads }: Draft, position: number): UploadedSlot[] =>
  slotsOf(study, position).flatMap((slot) => {
    const source = sourceOf(slot, uploads);
    return source ? { ...slot, source } : [];
  });

export const useUploadedSlots = (): UploadedSlot[] =>
  uploadedSlots(
    useDraft(({ draft }) => draft),
    useShown().position,
  );

export const drawable = (page: FeaturePage | undefined): Feature[] =>
  (page?.features ?? []).filter((feature) => feature.geometry !== null) as Feature[];

const boundsOfAll = (previews: UseQueryResult<Preview>[]): Bounds | undefined =>
  joinBounds(previews.flatMap(({ data }) => (data?.bbox ? [data.bbox] : [])));

/** Where the study lies: by its run, else its tracks, else any layer but those of the file `apartFrom`. */
export function useStudyBounds(apartFrom?: string): Bounds | undefined {
  const { result, runs } = useShown();
  const slots = useUploadedSlots().filter(({ spec }) => spec.file !== apartFrom);
  const tracks = slots.filter(({ role }) => role === 'alignment');
  const guides = tracks.length > 0 || runs.length > 0 ? tracks : slots;
  const bounds = useQueries({
    queries: result ? [] : guides.map(({ source }) => previewQuery(source)),
    combine: boundsOfAll,
  });
  return result?.bbox ?? bounds;
}

const pagesOf = (results: UseQueryResult<FeaturePage>[]): (FeaturePage | undefined)[] =>
  results.map(({ data }) => data);

/** The features of layers that the shown run lacks, so that an import is seen before it is run. Tracks are apart. */
export function useUnrunFeatures(): { features: Feature[]; partial: boolean } {
  const { run, runs, result } = useShown();
  const drawnRole = useDrawing(({ target }) => target?.role);
  const position = run?.inputs.study.alternatives.findIndex((each, i) => alternativeId(each, i) === result?.id) ?? -1;
  const inRun = run && position >= 0 ? uploadedSlots(draftOf(run.inputs), position) : [];
  const isRunComing = !run && runs.some(({ status }) => status !== 'failed' && status !== 'cancelled');
  const identity = ({ role, source, spec }: UploadedSlot): unknown => [role, source, spec.where];
  const unrun = useUploadedSlots().filter(
    (slot) =>
      !isRunComing &&
      slot.role !== 'alignment' &&
      slot.role !== drawnRole &&
      !inRun.some((each) => equal(identity(each), identity(slot))),
  );
  const pages = useQueries({
    queries: unrun.map(({ source, spec }) => ({
      ...featuresQuery(source, { where: spec.where }),
      structuralSharing: false,
    })),
    combine: pagesOf,
  });
  const roles = unrun.map(({ role }) => role).join();
  return useMemo(
    () => ({
      features: pages.flatMap((page, i) => {
        const properties = { role: roles.split(',')[i] };
        return drawable(page).map((feature) => ({ ...feature, properties }));
      }),
      partial: pages.some((page) => page && page.total > page.features.length),
    }),
    [pages, roles],
  );
}
