export const statements: string[] = [
  // A study has one public page and one preview. A withdrawn page keeps its row, so that its address stays its own.
  `create table publications (
     id uuid primary key default gen_random_uuid(),
     study_id uuid not null references studies on delete cascade,
     stage text not null check (stage in ('preview', 'public')),
     slug text unique check ((slug is null) = (stage = 'preview')),
     run_id uuid not null references runs on delete cascade,
     settings json not null,
     edition text not null,
     place_ids jsonb not null,
     warnings json not null,
     published_at timestamptz not null default now(),
     withdrawn_at timestamptz,
     unique (study_id, stage)
   )`,
  // All that a stranger can read.
  `create table publication_files (
     publication_id uuid not null references publications on delete cascade,
     name text not null,
     bytes bytea not null,
     primary key (publication_id, name)
   )`,
  // Comments outlast the publication that they were left on.
  `create table public_comments (
     id integer primary key generated always as identity,
     study_id uuid not null references studies on delete cascade,
     created_at timestamptz not null default now(),
     text text not null,
     name text,
     reply_to text,
     address text,
     receiver_id text,
     alternative_id text,
     run_number integer,
     language text
   )`,
  `create index on public_comments (study_id, id)`,
];
