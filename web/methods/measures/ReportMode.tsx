import { useState, type ReactNode } from 'react';
import { REPORT_MODE_WARNING } from '../../../server/acoustics/mitigation/report-costing.ts';
import { REPORT_ROUTE_IDS, REPORT_ROUTES } from '../../../server/acoustics/mitigation/report-routes.ts';
import type { ReportRouteId } from '../../../server/acoustics/mitigation/report-routes.ts';
import { routeCells } from '../../../server/catalogue/cells.ts';
import { inReportMode, trainsetsSchema } from '../../../server/catalogue/report-mode.ts';
import { NumberInput, Select } from '../../ui/inputs.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { CellsTable } from './CellsTable.tsx';

/** Nothing here reads or changes the study. */
export function ReportMode(): ReactNode {
  const [routeId, setRouteId] = useState<ReportRouteId>('california');
  const [trainsets, setTrainsets] = useState<number>();
  const isValid = trainsetsSchema.optional().safeParse(trainsets).success;
  const route = REPORT_ROUTES[routeId];
  return (
    <>
      <Notice kind="warning">{REPORT_MODE_WARNING}</Notice>
      <div className="columns three">
        <Select
          label="Route"
          options={REPORT_ROUTE_IDS.map((id) => [id, REPORT_ROUTES[id].route.name])}
          value={routeId}
          onChange={(id) => setRouteId(id as ReportRouteId)}
        />
        <NumberInput
          label="Trainsets"
          placeholder="1, as in the report"
          value={trainsets}
          error={isValid ? undefined : 'Must be a whole number from 1 to 10,000.'}
          onChange={setTrainsets}
        />
      </div>
      <p className="hint">{route.basis}</p>
      {isValid && <CellsTable label="The report's costing" cells={routeCells(inReportMode(route, trainsets))} />}
    </>
  );
}
