export const statements: string[] = [
  // An account is disabled, never deleted, so a name in the log always means one person.
  `create table users (
     name text primary key,
     role text not null check (role in ('admin', 'analyst', 'reviewer')),
     password_hash text not null,
     disabled boolean not null default false,
     created_at timestamptz not null default now()
   )`,
  `create table members (
     study_id uuid not null references studies on delete cascade,
     user_name text not null references users,
     role text not null check (role in ('analyst', 'reviewer')),
     primary key (study_id, user_name)
   )`,
  `create index on members (user_name)`,

  // Sign-ins and tokens. Only the SHA-256 of a secret is kept.
  `create table credentials (
     id uuid primary key default gen_random_uuid(),
     user_name text not null references users,
     kind text not null check (kind in ('sign-in', 'token')),
     secret_hash text not null unique,
     label text not null,
     read_only boolean not null,
     created_at timestamptz not null default now(),
     used_at timestamptz,
     expires_at timestamptz
   )`,

  // An upload is open to whoever sent it, and to the members of each study that has ever used it: undo goes back to
  // a file that the study no longer has.
  `alter table uploads add sent_by text references users`,
  `create table study_uploads (
     upload_id uuid not null references uploads on delete cascade,
     study_id uuid not null references studies on delete cascade,
     primary key (upload_id, study_id)
   )`,
  `create function note_study_upload() returns trigger language plpgsql as $$ begin
     insert into study_uploads select upload_id, new.study_id from layers where id = new.layer_id on conflict do nothing;
     return null;
   end $$`,
  `create function note_run_upload() returns trigger language plpgsql as $$ begin
     insert into study_uploads select upload_id, study_id from layers, runs
       where layers.id = new.layer_id and runs.id = new.run_id on conflict do nothing;
     return null;
   end $$`,
  `create trigger noted after insert on study_layers for each row execute function note_study_upload()`,
  `create trigger noted after insert on run_layers for each row execute function note_run_upload()`,
  `insert into study_uploads
     select upload_id, study_id from study_layers join layers on layers.id = layer_id
     union select upload_id, study_id from run_layers join layers on layers.id = layer_id join runs on runs.id = run_id`,

  // No foreign keys: an entry outlives its study.
  `create table audit_log (
     id integer primary key generated always as identity,
     at timestamptz not null default now(),
     user_name text,
     via text not null,
     address text,
     study_id uuid,
     study_name text,
     action text not null,
     detail text not null,
     request text
   )`,
  `create index on audit_log (study_id, id)`,
  `create function refuse_rewriting() returns trigger language plpgsql as
     $$ begin raise exception 'The audit log can only be added to.'; end $$`,
  `create trigger immutable before update or delete or truncate on audit_log execute function refuse_rewriting()`,

  `create table review_comments (
     id uuid primary key default gen_random_uuid(),
     study_id uuid not null references studies on delete cascade,
     number integer not null,
     author text references users,
     text text not null,
     run_id uuid not null references runs on delete cascade,
     alternative_id text not null,
     receiver_id text,
     address text,
     lon double precision,
     lat double precision,
     view text not null,
     created_at timestamptz not null default now(),
     resolved_at timestamptz,
     resolved_by text references users,
     unique (study_id, number)
   )`,
  `create table review_replies (
     id integer primary key generated always as identity,
     comment_id uuid not null references review_comments on delete cascade,
     author text references users,
     text text not null,
     created_at timestamptz not null default now()
   )`,
  `create index on review_replies (comment_id)`,

  // A GIS pages through results in this order, some ten at a time.
  `create index on results (set_id, position)`,
];
