// The library. What is exported here must keep working in every later release; see docs/library.md.
export { energySum } from './acoustics/decibels.ts';
export type { ResultTable } from './assessment/findings.ts';
export type { Contour, Progress, Receiver, Summary } from './assessment/results.ts';
export type { Trace } from './assessment/trace.ts';
export { InputError } from './input-error.ts';
export { assessStudyFile, type AssessedAlternative, type Assessment } from './library/assess.ts';
export { groundVibrationVdb, noiseImpact, trainNoise } from './library/equations.ts';
export type { Study } from './study/schema.ts';
