import type { Command } from 'commander';

export interface CatalogueOptions {
  ranking?: boolean;
  json?: boolean;
}

export interface RouteCostOptions {
  trainsets?: string;
  json?: boolean;
}

export function addCatalogueCommands(wayside: Command): void {
  wayside
    .command('catalogue')
    .description('list the mitigation methods, with their reductions, ratings and costs')
    .argument('[study]', 'a study file, whose changes to the catalogue are applied')
    .option('--ranking', 'show the scores and ranks, and the methods that have no price')
    .option('--json', 'print JSON')
    .action(async (study: string | undefined, options: CatalogueOptions) =>
      (await import('./catalogue.ts')).catalogueCommand(study, options),
    );

  wayside
    .command('route-cost')
    .description("report mode: repeat FRA 2022's own route costing, faults included; it predicts no level")
    .argument('<route>', 'california, northeast or the path of a route file')
    .option('--trainsets <n>', 'the size of the fleet (default: one, as in the report)')
    .option('--json', 'print JSON')
    .action(async (route: string, options: RouteCostOptions) =>
      (await import('./catalogue.ts')).routeCostCommand(route, options),
    );
}
