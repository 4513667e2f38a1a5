import type { RunResult } from '../assessment/results.ts';
import type { Study } from '../study/schema.ts';
import { sideHead } from './side-head.ts';
import { sideOf, type Side } from './side.ts';
import type { SideAddress } from './sides.ts';

/** A side of a run that is in memory. Its sites have no `spot`, as within one run their ids match them. */
export function runSide(address: SideAddress, run: RunResult, study: Study): Side {
  const { receivers = [] } = run.alternatives.find(({ summary }) => summary.id === address.alternative) ?? {};
  return sideOf(
    sideHead(address, run.summary, study),
    receivers.flatMap(({ receiver, working }) =>
      receiver.counted ? { ...receiver, isBanded: working.bands?.decides.vibration ?? false, spot: null } : [],
    ),
  );
}
