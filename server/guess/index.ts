export { listColumnValues } from './column-values.ts';
export { describeColumns } from './columns.ts';
export { guessLayer } from './guess-layer.ts';
export { listLandUseCodes } from './land-use-list.ts';
export * from './schemas.ts';
