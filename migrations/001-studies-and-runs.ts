const RESULT_TABLES = ['results', 'contours', 'track_sections', 'stations', 'walls', 'map_features', 'result_tables'];
const UNCHANGEABLE = 'A run and its layers cannot be changed. Edit the study and run it again.';

/** Refuses an insert if `offenders`, a query on the table `added`, finds anything. */
const refuseAdditions = (name: string, tables: readonly string[], offenders: string): string[] => [
  `create function ${name}() returns trigger language plpgsql as
     $$ begin if exists (${offenders}) then raise exception '${UNCHANGEABLE}'; end if; return null; end $$`,
  ...tables.map(
    (table) =>
      `create trigger closed after insert on ${table} referencing new table as added execute function ${name}()`,
  ),
];

export const statements: string[] = [
  `create extension if not exists postgis`,

  `create table settings (key text primary key, value text not null)`,

  // json, not jsonb, keeps a document's keys in the analyst's order.
  `create table studies (
     id uuid primary key default gen_random_uuid(),
     document json not null,
     revision integer not null,
     created_at timestamptz not null default now(),
     updated_at timestamptz not null default now()
   )`,

  // An upload belongs to no study: any number may use it. It is whole once it has its sha256.
  `create table uploads (
     id uuid primary key default gen_random_uuid(),
     name text not null,
     sha256 text,
     size_bytes integer not null,
     inspection json,
     used_at timestamptz not null default now()
   )`,
  `create table upload_chunks (
     upload_id uuid not null references uploads on delete cascade,
     position integer not null,
     bytes bytea not null,
     primary key (upload_id, position)
   )`,
  // Most uploads are zips, on which compression only spends time.
  `alter table upload_chunks alter bytes set storage external`,

  // A layer is one upload read one way. It never changes.
  `create table layers (
     id uuid primary key default gen_random_uuid(),
     upload_id uuid not null references uploads on delete cascade,
     options json not null,
     header json not null,
     feature_count integer not null,
     created_at timestamptz not null default now()
   )`,
  `create table features (
     layer_id uuid not null references layers on delete cascade,
     position integer not null,
     properties jsonb not null,
     geom geometry(Geometry, 4326),
     primary key (layer_id, position)
   )`,
  `create index on features using gist (geom)`,

  `create table study_layers (
     study_id uuid not null references studies on delete cascade,
     role text not null,
     key text not null,
     file text not null,
     layer_id uuid not null references layers
   )`,
  `create index on study_layers (study_id)`,

  ...['parcels', 'buildings', 'receivers', 'alignment', 'barriers'].map(
    (role) =>
      `create view ${role === 'alignment' ? 'alignments' : role} as
         select s.study_id, s.file, f.layer_id, f.position, f.properties, f.geom
         from study_layers s join features f using (layer_id) where s.role = '${role}'`,
  ),

  `create table runs (
     id uuid primary key default gen_random_uuid(),
     study_id uuid not null references studies on delete cascade,
     number integer not null,
     study_revision integer not null,
     document json not null,
     wayside_version text not null,
     status text not null check (status in ('queued', 'running', 'done', 'failed')),
     progress json not null,
     error text,
     summary json,
     unused_buildings integer[] not null default '{}',
     created_at timestamptz not null default now(),
     heartbeat_at timestamptz not null default now(),
     finished_at timestamptz,
     unique (study_id, number)
   )`,
  `create table run_layers (
     run_id uuid not null references runs on delete cascade,
     role text not null,
     key text not null,
     file text not null,
     layer_id uuid not null references layers
   )`,
  `create index on run_layers (run_id)`,

  // The results of one alternative in one run.
  `create table result_sets (
     id integer primary key generated always as identity,
     run_id uuid not null references runs on delete cascade,
     alternative_id text not null,
     criteria text not null,
     tracks json not null,
     shared json not null,
     unique (run_id, alternative_id)
   )`,
  `create table results (
     set_id integer not null references result_sets on delete cascade,
     position integer not null,
     feature_index integer not null,
     id text not null,
     source text not null,
     counted boolean not null,
     address text,
     land_use text,
     category integer,
     units integer not null,
     lon double precision,
     lat double precision,
     station text,
     station_ft double precision,
     side text,
     distance_ft double precision,
     speed_mph double precision,
     rows integer,
     metric text,
     existing_dba double precision,
     project_dba double precision,
     moderate_dba double precision,
     severe_dba double precision,
     impact text not null,
     startle boolean not null,
     note text not null,
     vibration_vdb double precision,
     vibration_limit_vdb double precision,
     vibration_impact text not null,
     groundborne_dba double precision,
     groundborne_limit_dba double precision,
     groundborne_impact text not null,
     wildlife boolean not null,
     lmax_dba double precision,
     existing_source text,
     total_dba double precision,
     increase_db double precision,
     without_horns_dba double precision,
     without_horns_impact text,
     loudest_source text,
     stb_level boolean,
     stb_increase boolean,
     fhwa_impact boolean,
     screening boolean,
     cluster text,
     vibration_category text,
     vibration_station_ft double precision,
     vibration_distance_ft double precision,
     vibration_screening boolean,
     davis_vdb_re1nms double precision,
     davis_limit_vdb_re1nms double precision,
     vibration_note text not null,
     construction_impact text,
     unmitigated_dba double precision,
     unmitigated_impact text,
     unmitigated_vibration_vdb double precision,
     unmitigated_vibration_impact text,
     unmitigated_groundborne_dba double precision,
     unmitigated_groundborne_impact text,
     working json not null,
     geom geometry(Point, 4326),
     primary key (set_id, source, feature_index)
   )`,
  `create index on results using gist (geom)`,
  `create table contours (
     set_id integer not null references result_sets on delete cascade,
     position integer not null,
     kind text not null,
     category integer,
     shielded boolean not null,
     metric text,
     level_dba double precision,
     level_vdb double precision,
     label text,
     geom geometry(MultiPolygon, 4326) not null,
     primary key (set_id, position)
   )`,
  `create index on contours using gist (geom)`,
  `create table track_sections (
     set_id integer not null references result_sets on delete cascade,
     position integer not null,
     track text not null,
     from_ft double precision not null,
     to_ft double precision not null,
     speed_mph double precision not null,
     profile text not null,
     rail_height_ft double precision not null,
     track_type text not null,
     jointed boolean not null,
     throttle integer,
     edge_offset_ft double precision,
     geom geometry(LineString, 4326) not null,
     primary key (set_id, position)
   )`,
  `create index on track_sections using gist (geom)`,
  `create table stations (
     set_id integer not null references result_sets on delete cascade,
     position integer not null,
     track text not null,
     station text not null,
     station_ft double precision not null,
     bearing_deg double precision not null,
     geom geometry(Point, 4326) not null,
     primary key (set_id, position)
   )`,
  `create index on stations using gist (geom)`,
  `create table walls (
     set_id integer not null references result_sets on delete cascade,
     position integer not null,
     id text not null,
     height_ft double precision not null,
     status text not null,
     absorptive boolean not null,
     geom geometry(LineString, 4326) not null,
     primary key (set_id, position)
   )`,
  `create index on walls using gist (geom)`,
  `create table map_features (
     set_id integer not null references result_sets on delete cascade,
     position integer not null,
     kind text not null,
     label text not null,
     detail text not null,
     geom geometry(Geometry, 4326) not null,
     primary key (set_id, position)
   )`,
  `create index on map_features using gist (geom)`,
  `create table result_tables (
     set_id integer not null references result_sets on delete cascade,
     position integer not null,
     id text not null,
     content json not null,
     primary key (set_id, id)
   )`,

  `create table wall_designs (
     id uuid primary key default gen_random_uuid(),
     study_id uuid not null references studies on delete cascade,
     study_revision integer not null,
     alternative_id text not null,
     inputs json not null,
     layer_ids json not null,
     status text not null check (status in ('queued', 'running', 'done', 'failed', 'cancelled')),
     progress json not null,
     error text,
     result json,
     created_at timestamptz not null default now(),
     heartbeat_at timestamptz not null default now(),
     finished_at timestamptz
   )`,
  `create index on wall_designs (study_id)`,

  // A run is evidence. Not even a GIS connected to the database may edit one.
  `create function refuse_change() returns trigger language plpgsql as
     $$ begin raise exception '${UNCHANGEABLE}'; end $$`,
  `create trigger immutable before update on runs for each row
     when (old.status in ('done', 'failed')) execute function refuse_change()`,
  ...['result_sets', 'layers'].map(
    (table) => `create trigger immutable before update on ${table} execute function refuse_change()`,
  ),
  // A cascade runs inside a trigger, so deleting a study still deletes its runs.
  ...[...RESULT_TABLES, 'run_layers', 'features'].map(
    (table) =>
      `create trigger immutable before update or delete or truncate on ${table}
         when (pg_trigger_depth() = 0) execute function refuse_change()`,
  ),
  `create function is_done(run uuid) returns boolean language sql as
     $$ select exists (select from runs where id = run and status = 'done') $$`,
  `create trigger kept before delete on result_sets for each row
     when (pg_trigger_depth() = 0 and is_done(old.run_id)) execute function refuse_change()`,
  ...refuseAdditions(
    'refuse_late_results',
    RESULT_TABLES,
    `select from result_sets s join runs r on r.id = s.run_id
     where r.status <> 'running' and s.id in (select set_id from added)`,
  ),
  ...refuseAdditions(
    'refuse_extra_features',
    ['features'],
    `select from added join layers on layers.id = layer_id where position not between 0 and feature_count - 1`,
  ),
];
