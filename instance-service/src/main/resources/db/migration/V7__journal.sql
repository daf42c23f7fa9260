-- What each source last said about each entry, as JSON. A shop of an earlier format has none until its next sync.
create table statement (
    shop text not null,
    entry text not null,
    kind text not null,
    source text not null,
    -- The source's name may be too long for an index.
    source_digest uuid generated always as (cast(md5(source) as uuid)) stored,
    fields text not null,
    -- As text, since events are compared to the nanosecond.
    stated_at text,
    digest bigint not null,
    primary key (shop, entry, kind, source_digest)
);

-- The events that changed a shop, with what it takes to withdraw them.
create table change (
    shop text not null,
    revision bigint not null,
    source text not null,
    id text not null,
    type text not null,
    sender text,
    happened_at timestamptz not null,
    -- The order of a report on an operation.
    booked_order text,
    -- Whether a person would see that something has changed.
    visible boolean not null,
    withdrawn boolean not null default false,
    reversal bytea not null,
    stored_at timestamptz not null default now(),
    primary key (shop, revision)
);
create index change_by_id on change (shop, id);
create index change_by_order on change (shop, booked_order) where booked_order is not null;
create index change_by_age on change (stored_at);

-- Their fields, as JSON for each entry. An entry is not shown if its values were only confirmed, but a withdrawal needs them.
create table changed_entry (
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
create index changed_entry_by_entry on changed_entry (shop, entry);
