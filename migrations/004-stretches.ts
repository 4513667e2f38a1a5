const REFUSE_CHANGE = 'execute function refuse_change()';

export const statements: string[] = [
  // A claim is known by its attempt, so a process that was given up for dead can change nothing when it wakes.
  `alter table runs add attempt integer not null default 0, add failures integer not null default 0`,
  `alter table runs drop constraint runs_status_check,
     add check (status in ('queued', 'running', 'done', 'failed', 'cancelled'))`,
  `drop trigger immutable on runs`,
  `create trigger immutable before update on runs for each row
     when (old.status in ('done', 'failed', 'cancelled')) ${REFUSE_CHANGE}`,
  // A deleted run's number is never given again.
  `alter table studies add highest_deleted_run integer not null default 0`,

  // These two hold a split run's work in hand, and are emptied when it ends.
  `create table run_plans (run_id uuid primary key references runs on delete cascade, plan bytea not null)`,
  `create table stretches (
     id uuid primary key default gen_random_uuid(),
     run_id uuid not null references run_plans on delete cascade,
     number integer not null,
     status text not null default 'queued' check (status in ('queued', 'running', 'done')),
     attempt integer not null default 0,
     failures integer not null default 0,
     worker text,
     heartbeat_at timestamptz not null default now(),
     input bytea not null,
     output bytea,
     unique (run_id, number)
   )`,
  `alter table stretches alter input set storage external, alter output set storage external`,

  // Stretches go on while their run waits for a new leader.
  `create or replace function refuse_late_results() returns trigger language plpgsql as $$ begin
     if exists (select from result_sets s join runs r on r.id = s.run_id
                where r.status not in ('queued', 'running') and s.id in (select set_id from added))
     then raise exception 'A run and its layers cannot be changed. Edit the study and run it again.'; end if;
     return null;
   end $$`,

  // A site's row is stored as soon as it is assessed, and its cluster is known only once every site is.
  `alter table results rename to result_rows`,
  `create table cluster_members (
     set_id integer not null references result_sets on delete cascade,
     position integer not null,
     cluster text not null,
     working json,
     primary key (set_id, position)
   )`,
  `insert into cluster_members select set_id, position, cluster from result_rows where cluster is not null`,
  `alter table result_rows drop cluster`,
  // Compressing the usual row, of about 2 kB, takes a third of the time to store it and saves a sixth of its space.
  `alter table result_rows set (toast_tuple_target = 4000)`,
  `alter table result_rows rename working to own_working`,
  `create view results as
     select r.*, c.cluster, case when c.working is null then r.own_working
       else (left(r.own_working::text, -1) || ',"cluster":' || c.working::text || '}')::json end as working
     from result_rows r left join cluster_members c using (set_id, position)`,
  `create trigger immutable before update or delete or truncate on cluster_members
     when (pg_trigger_depth() = 0) ${REFUSE_CHANGE}`,
  `create trigger closed after insert on cluster_members referencing new table as added
     execute function refuse_late_results()`,
];
