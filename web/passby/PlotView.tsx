import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Plot } from '../../server/passby/plots.ts';
import { saveAs } from '../api/client.ts';
import { IconButton } from '../ui/Button.tsx';

export function PlotView({ plot: { fileName, svg } }: { plot: Plot }): ReactNode {
  return (
    <div className="card passby-plot">
      {/* A plot holds figures and our own words, and no text from the file. */}
      <div dangerouslySetInnerHTML={{ __html: svg }} />
      <IconButton
        icon={Download}
        label={`Download ${fileName}`}
        onClick={() => saveAs(new Blob([svg], { type: 'image/svg+xml' }), fileName)}
      />
    </div>
  );
}
