-- Changes that planners have collected under a name. The document is JSON.
create table scenario (
    shop text not null,
    name text not null,
    document bytea not null,
    created_at timestamptz not null default now(),
    primary key (shop, name)
);
