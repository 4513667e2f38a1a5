import { Crosshair, Maximize } from 'lucide-react';
import { Map as MapLibre, NavigationControl, ScaleControl, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useIsComparing } from '../compare/comparing.ts';
import { useComparisonTiles } from '../compare/map-tiles.ts';
import { useDrawing } from '../draw/drawing.ts';
import { useStudyBounds } from '../layers/draft-layers.ts';
import { EMPTY_MAP, useMapState } from '../state/map-state.ts';
import { useView } from '../state/view.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { useWhatIf } from '../workbench/what-if.ts';
import { fitTo } from './camera.ts';
import { useCommentPins } from '../review/pins.ts';
import { useMapClicks } from './clicks.ts';
import { Legend } from './Legend.tsx';
import { baseStyle } from './overlay-layers.ts';
import { useOverlays } from './overlays.ts';
import { Search } from './Search.tsx';
import { useRunTiles } from './tiles.ts';

setWorkerUrl(workerUrl);

function createMap(container: HTMLElement): MapLibre {
  const map = new MapLibre({
    container,
    style: baseStyle(),
    hash: 'map',
    center: [-96, 38],
    zoom: 3,
    maxZoom: 21,
    maxPitch: 0,
    dragRotate: false,
    attributionControl: { compact: true },
  });
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  map.addControl(new NavigationControl({ showCompass: false }), 'bottom-right');
  map.on('load', () => useMapState.setState({ map }));
  map.on('render', () => container.setAttribute('aria-busy', 'true'));
  map.on('idle', () => container.setAttribute('aria-busy', 'false'));
  return map;
}

function MapContent({ map, keepsCamera }: { map: MapLibre; keepsCamera: boolean }): ReactNode {
  const { result, runs } = useShown();
  const units = useView((view) => view.units);
  const probing = useMapState((state) => state.probing);
  const isDrawing = useDrawing(({ target }) => target !== null);
  const studyBounds = useStudyBounds();
  const bounds = result?.bbox ?? studyBounds;
  const { redrawn, partial } = useOverlays(map);
  const whatIf = useWhatIf();
  const isWhatIf = whatIf.path !== undefined;
  const tileError = useRunTiles(map, redrawn);
  const isComparing = useIsComparing();
  useComparisonTiles(map);
  // A calculation is the run's, and might disagree with a what-if's colours.
  useMapClicks(map, !isDrawing && !isWhatIf);
  useCommentPins(map);

  const isPlaced = useRef(keepsCamera);
  useEffect(() => {
    if (isPlaced.current || !bounds) return;
    isPlaced.current = true;
    fitTo(bounds, false);
  }, [bounds]);

  // A first run ends the importing, which leaves the map on whichever layer came last.
  const awaitsResults = useRef(!runs.some(({ status }) => status === 'done'));
  useEffect(() => {
    if (!result) return;
    if (awaitsResults.current) fitTo(result.bbox, false);
    awaitsResults.current = false;
  }, [result]);

  useEffect(() => {
    const scale = new ScaleControl({ unit: units === 'metric' ? 'metric' : 'imperial', maxWidth: 140 });
    map.addControl(scale, 'bottom-left');
    return () => void map.removeControl(scale);
  }, [map, units]);

  return (
    <>
      <div className="map-tools">
        {result && !isDrawing && (
          <>
            <Search />
            {!isComparing && !isWhatIf && (
              <Button
                icon={Crosshair}
                aria-pressed={probing}
                onClick={() => useMapState.setState({ probing: !probing })}
              >
                Level at a point
              </Button>
            )}
          </>
        )}
        {bounds && (
          <IconButton icon={Maximize} look="plain" label="Show the whole study" onClick={() => fitTo(bounds)} />
        )}
      </div>
      <div className="map-notices">
        {tileError && (
          <Notice kind="error" action={isWhatIf && <Button onClick={whatIf.askAgain}>Try again</Button>}>
            Part of the map did not load, so sites may be missing. {!isWhatIf && 'Reload the page.'}
          </Notice>
        )}
        {partial && <Notice>Only part of a large layer is drawn until the study is run.</Notice>}
      </div>
      <Legend map={map} redrawn={redrawn} />
    </>
  );
}

export function MapView(): ReactNode {
  const map = useMapState((state) => state.map);
  const [keepsCamera] = useState(() => /[#&]map=/.test(location.hash));
  const [lacksWebGl] = useState(() => !document.createElement('canvas').getContext('webgl2'));
  const container = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (!container.current) return;
    const made = createMap(container.current);
    return () => {
      useMapState.setState(EMPTY_MAP);
      // The hooks that use the map let go of it first.
      queueMicrotask(() => made.remove());
    };
  }, []);

  return (
    <div className="map-frame">
      {lacksWebGl ? (
        <Notice kind="error">
          This browser has WebGL 2 switched off, so it cannot draw the map. The tables and exports work.
        </Notice>
      ) : (
        <div ref={container} className="map" aria-busy />
      )}
      {map && <MapContent map={map} keepsCamera={keepsCamera} />}
    </div>
  );
}
