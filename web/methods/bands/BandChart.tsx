import type { ReactNode } from 'react';
import type { Trace } from '../../../server/assessment/trace.ts';

export const BandChart: (props: { trace: Trace }) => ReactNode = () => null;
