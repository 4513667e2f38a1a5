// A design's tables, in the dock.
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ResultTable } from '../../server/assessment/findings.ts';
import { download, problemsOf } from '../api/client.ts';
import { Grid } from '../results/ResultTables.tsx';
import { useDraft } from '../state/draft.ts';
import { toast } from '../state/toasts.ts';
import { setView, useView } from '../state/view.ts';
import { IconButton } from '../ui/Button.tsx';
import { Select } from '../ui/inputs.tsx';
import { designsPath, useDesign, type FinishedJob } from './designs.ts';
import { showSite, showWall } from './preview.ts';

export const DESIGN_TAB = 'design';

export const saveFile = ({ id }: FinishedJob, name: string): void =>
  void download(`${designsPath(useDraft.getState().id)}/${id}/files/${name}`).catch((error) =>
    toast(problemsOf(error).join(' ')),
  );

function useTable(): [FinishedJob, ResultTable] | [] {
  const { job } = useDesign();
  const wanted = useView((view) => view.table);
  return job ? [job, job.result.tables.find(({ id }) => id === wanted) ?? job.result.tables[0]] : [];
}

export function DesignTableTools(): ReactNode {
  const [job, table] = useTable();
  if (!job || !table) return null;
  return (
    <>
      <Select
        label="Table"
        hideLabel
        options={job.result.tables.map(({ id, title }) => [id, title])}
        value={table.id}
        onChange={(id) => setView({ table: id })}
      />
      <IconButton icon={Download} label="Download this table as CSV" onClick={() => saveFile(job, `${table.id}.csv`)} />
    </>
  );
}

export function DesignTables(): ReactNode {
  const [job, table] = useTable();
  if (!job || !table) return null;
  // The shown run is not of this design, so a row leads to the map and not to a trace.
  const show = ({ wall, id }: ResultTable['rows'][number]): void =>
    typeof wall === 'string' ? showWall(job.result, wall) : showSite(job.result, id);
  return <Grid key={`${job.id}/${table.id}`} table={table} onRow={show} />;
}
