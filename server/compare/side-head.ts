import { insulationPrice } from '../assessment/mitigation/insulation.ts';
import type { Summary } from '../assessment/results.ts';
import type { Study } from '../study/schema.ts';
import type { SideHead } from './side.ts';
import type { SideAddress } from './sides.ts';

/** `study` is the one that the run was made from. */
export function sideHead(address: SideAddress, run: Summary, study: Study): SideHead {
  const position = run.alternatives.findIndex(({ id }) => id === address.alternative);
  const { name, method, criteria, hasMitigation, costs, totals } = run.alternatives[position];
  return {
    ...address,
    summary: { name, method, criteria, hasMitigation, costs, totals },
    vibrationMethod: study.alternatives[position].vibration?.method ?? 'general',
    waysideVersion: run.waysideVersion,
    insulationUsd: insulationPrice(study).initialUsd,
  };
}
