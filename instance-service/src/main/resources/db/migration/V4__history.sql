-- What has really happened in each shop, for learned times and for its performance. Each record is JSON.
create table floor_history (
    shop text not null,
    kind text not null,
    -- A digest of the order or the step that the record is about.
    subject uuid not null,
    happened_at timestamptz not null,
    record text not null,
    stored_at timestamptz not null default now(),
    primary key (shop, kind, subject)
);
create index floor_history_by_time on floor_history (shop, kind, happened_at);
create index floor_history_by_age on floor_history (stored_at);
