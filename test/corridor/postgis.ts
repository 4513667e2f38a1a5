import { afterAll, beforeAll } from 'vitest';
import { openDatabase } from '../../db/connection.ts';
import { freshDatabase } from '../support/databases.ts';

/** PostGIS as an independent check, for the suite that calls this. In an expression, $1 and $2 are the geometries. */
export function usePostgis() {
  let database, fresh;
  beforeAll(async () => {
    fresh = await freshDatabase();
    database = await openDatabase(fresh.location);
  });
  afterAll(async () => {
    await database.close();
    await fresh.drop();
  });
  return async (expression, ...geometries) => {
    const sql = `select ${expression.replace(/\$\d/g, 'ST_GeomFromGeoJSON($&::text)')} as value`;
    const { rows } = await database.executeSql(
      sql,
      geometries.map((geometry) => JSON.stringify(geometry)),
    );
    return rows[0].value;
  };
}
