import { existsSync } from 'node:fs';
import { REPORT_ROUTE_IDS, REPORT_ROUTES } from '../acoustics/mitigation/report-routes.ts';
import type { Route } from '../acoustics/mitigation/report-costing.ts';
import { priceCells, rankingCells, routeCells, type Cells } from '../catalogue/cells.ts';
import { listCatalogue } from '../catalogue/listing.ts';
import { inReportMode, routeSchema, trainsetsSchema } from '../catalogue/report-mode.ts';
import { readJsonFile } from '../import/index.ts';
import { InputError } from '../input-error.ts';
import { explainIssue } from '../study/explain-issue.ts';
import { openStudyFile } from '../study/study-file.ts';
import { count } from '../words.ts';
import type { CatalogueOptions, RouteCostOptions } from './catalogue-options.ts';
import { print } from './terminal.ts';

const MOST_PROBLEMS = 20;

function tableText({ headings, rows, textColumns }: Cells): string {
  const lines = [headings, ...rows];
  const widths = headings.map((_, i) => Math.max(...lines.map((cells) => cells[i].length)));
  const padded = (cell: string, i: number): string =>
    i < textColumns ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return lines.map((cells) => cells.map(padded).join('  ')).join('\n');
}

export async function catalogueCommand(studyPath: string | undefined, options: CatalogueOptions): Promise<void> {
  const listing = listCatalogue(studyPath === undefined ? {} : (await openStudyFile(studyPath)).study.catalogue);
  if (options.json) return print(JSON.stringify(listing, null, 2));
  if (options.ranking) return print(tableText(rankingCells(listing)));
  const remarks = listing.methods.map(({ id, title, remark }) => `${id}: ${title}. ${remark}`.trimEnd());
  print([tableText(priceCells(listing, 'id')), remarks.join('\n'), listing.about].join('\n\n'));
}

async function readRoute(path: string): Promise<Route> {
  if (!existsSync(path))
    throw new InputError(
      `There is no route "${path}". Give ${REPORT_ROUTE_IDS.join(', ')} or the path of a route file.`,
    );
  const parsed = routeSchema.safeParse(await readJsonFile({ path, name: path }), { reportInput: true });
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues.slice(0, MOST_PROBLEMS);
  throw new InputError(
    issues.flatMap((issue) => explainIssue(issue, routeSchema, 'The route')).map((fault) => `${path}: ${fault}`),
  );
}

export async function routeCostCommand(name: string, options: RouteCostOptions): Promise<void> {
  const trainsets = options.trainsets === undefined ? undefined : Number(options.trainsets);
  if (!trainsetsSchema.optional().safeParse(trainsets).success)
    throw new InputError('--trainsets must be a whole number from 1 to 10,000.');
  const id = REPORT_ROUTE_IDS.find((each) => each === name.toLowerCase());
  const cost = inReportMode(id ? REPORT_ROUTES[id] : { route: await readRoute(name) }, trainsets);
  if (options.json) return print(JSON.stringify(cost, null, 2));
  const heading = `${cost.route.name}, with ${count(cost.route.trainsets ?? 1, 'trainset')}`;
  print([cost.warning, heading, tableText(routeCells(cost)), cost.basis ?? ''].join('\n\n'));
}
