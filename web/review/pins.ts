import { Marker, type Map as MapLibre } from 'maplibre-gl';
import { useEffect } from 'react';
import { useView } from '../state/view.ts';
import { useShown } from '../workbench/shown.ts';
import { isOpen, showComment, subjectOf, useComments } from './comments.ts';

/** Numbers the comments on the map while the Review panel is open. */
export function useCommentPins(map: MapLibre): void {
  const isShown = useView((view) => view.panel === 'review');
  const { data: comments } = useComments();
  const newestRunId = useShown().runs.find(({ status }) => status === 'done')?.id;
  useEffect(() => {
    const pins = (isShown ? (comments ?? []) : []).flatMap((comment) => {
      const { lon, lat, number } = comment;
      if (lon === null || lat === null) return [];
      const element = document.createElement('button');
      element.className = isOpen(comment) ? 'comment-pin' : 'comment-pin done';
      element.textContent = isOpen(comment) ? String(number) : `✓ ${number}`;
      element.ariaLabel = `Go to comment ${number}: ${subjectOf(comment)}`;
      element.onclick = (event) => {
        event.stopPropagation();
        showComment(comment, newestRunId);
      };
      return new Marker({ element, anchor: 'bottom-left' }).setLngLat([lon, lat]).addTo(map);
    });
    return () => pins.forEach((pin) => pin.remove());
  }, [map, isShown, comments, newestRunId]);
}
