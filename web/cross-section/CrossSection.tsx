import type { ReactNode } from 'react';
import type { Trace } from '../../server/assessment/trace.ts';

export const CrossSection: (props: { trace: Trace }) => ReactNode = () => null;
