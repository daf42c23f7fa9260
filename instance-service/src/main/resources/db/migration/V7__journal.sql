-- What each source last said about each entry, as JSON. A shop of an earlier format has none until its next sync.
create table statement (
    shop text not null,
    entry text not null,
    kind text not null,
    -- A digest of the source's name, which may be too long for an index.
    source uuid not null,
    record text not null,
    primary key (shop, entry, kind, source)
);

-- The events that changed a shop, other than the floor's bookings, with what it takes to withdraw them.
create table change (
    shop text not null,
    revision bigint not null,
    source text not null,
    id text not null,
    type text not null,
    sender text,
    happened_at timestamptz not null,
    withdrawn boolean not null default false,
    reversal bytea not null,
    stored_at timestamptz not null default now(),
    primary key (shop, revision)
);
create index change_by_id on change (shop, id);
create index change_by_age on change (stored_at);

-- Their fields. Those that were only confirmed are not shown, but a withdrawal needs them.
create table changed_field (
    shop text not null,
    revision bigint not null,
    place integer not null,
    entry text not null,
    kind text not null,
    machines jsonb,
    shown boolean not null,
    record text not null,
    primary key (shop, revision, place)
);
create index changed_field_by_entry on changed_field (shop, entry);
