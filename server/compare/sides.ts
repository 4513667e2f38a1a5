// How a side of a comparison is written, in an address and on the command line.

export const MOST_SIDES = 12;
const WITHOUT = 'unmitigated';
export const SIDE_FORM = `run:alternative, such as 3:build, with :${WITHOUT} after it for no mitigation`;

/** One alternative of one run, with or without its mitigation. */
export interface SideAddress {
  /** A study file's run has no number. */
  run: number | null;
  alternative: string;
  mitigated: boolean;
}

export function parseSide(text: string): SideAddress {
  const [, run, alternative, without] = new RegExp(`^(?:(\\d{1,9}):)?(.*?)(:${WITHOUT})?$`, 's').exec(text) as string[];
  return { run: run ? Number(run) : null, alternative, mitigated: !without };
}

export const sideText = ({ run, alternative, mitigated }: SideAddress): string =>
  [...(run === null ? [] : [run]), alternative, ...(mitigated ? [] : [WITHOUT])].join(':');
