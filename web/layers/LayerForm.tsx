import { useQuery } from '@tanstack/react-query';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { count } from '../../server/words.ts';
import { featuresQuery, previewQuery, uploadQuery, type LayerSource } from '../api/uploads.ts';
import { crsLabel } from '../../server/display/labels.ts';
import { number } from '../format/units.ts';
import { boundsOf, fitTo, joinBounds, type Bounds } from '../map/camera.ts';
import { setPreview, useMapState } from '../state/map-state.ts';
import { Failure, Loading, Notice } from '../ui/Notice.tsx';
import { ColumnFields, type LayerEditProps } from './ColumnFields.tsx';
import { drawable, useStudyBounds } from './draft-layers.ts';
import { FeatureFilter } from './FeatureFilter.tsx';
import { NoteList } from './NoteList.tsx';
import { ReadSettings } from './ReadSettings.tsx';
import { specWith, takesFilter } from './slots.ts';

const SHAPE_NAMES: Record<string, string> = { Point: 'point', LineString: 'line', Polygon: 'polygon' };

interface LayerFormProps extends LayerEditProps {
  source: LayerSource;
  /** Goes between the layer's description and its columns. */
  children?: ReactNode;
}

/** One layer's settings, with the layer previewed on the map. */
export function LayerForm({ role, spec, source, onChange, children }: LayerFormProps): ReactNode {
  const { data: upload } = useQuery(uploadQuery(source.uploadId));
  const { data: preview, error, isPending } = useQuery(previewQuery(source));
  const kept = useQuery({
    ...featuresQuery(source, { where: spec.where }),
    enabled: preview !== undefined,
    structuralSharing: false,
  });
  const map = useMapState((state) => state.map);

  const studyBounds = useStudyBounds(spec.file);
  const showBesideStudy = useEffectEvent((bounds: Bounds) => fitTo(joinBounds([bounds, studyBounds ?? bounds]), false));

  useEffect(() => {
    const features = drawable(kept.data);
    setPreview(features);
    if (features.length > 0) showBesideStudy(boundsOf(features));
    return () => setPreview();
  }, [kept.data, map]);

  const layers = upload?.inspection.layers ?? [];
  const { needs, crs } = layers.find(({ name }) => name === spec.layer) ?? layers.at(0) ?? {};
  const lacksCrs = needs === 'crs' && crs === null && !spec.crs;
  const shapeName = SHAPE_NAMES[preview?.geometryType.replace('Multi', '') ?? ''] ?? 'feature';
  return (
    <div className="stack">
      {isPending && <Loading>Reading the layer</Loading>}
      {error && lacksCrs ? (
        <Notice kind="warning">This file does not say which coordinate system it is in. Choose one below.</Notice>
      ) : (
        <Failure error={error ?? kept.error} />
      )}
      {preview && (
        <p>
          {spec.where && kept.data && `${number(kept.data.total)} of `}
          {count(preview.featureCount, shapeName)} in {crsLabel(preview)}.
          {kept.data &&
            kept.data.total > kept.data.features.length &&
            ` The map shows the first ${number(kept.data.features.length)}.`}
        </p>
      )}
      {upload && (
        <ReadSettings {...{ spec, source, onChange }} inspection={upload.inspection} isNeeded={error !== null} />
      )}
      {preview && (
        <>
          {children}
          <ColumnFields {...{ role, spec, onChange }} columns={preview.columns} />
          {takesFilter(role) && (
            <FeatureFilter
              source={source}
              columns={preview.columns.map(({ name }) => name)}
              where={spec.where}
              onChange={(where) => onChange(specWith(spec, 'where', where))}
            />
          )}
          <NoteList notes={preview.notes} sourceFor={() => source} />
        </>
      )}
    </div>
  );
}
