-- One row. Every change locks it and counts it up, so replicas take turns and can tell what they have missed.
create table case_base (
    id integer primary key check (id = 1),
    version bigint not null
);
insert into case_base values (1, 0);

create table case_card (
    id uuid primary key,
    changed_in bigint not null,
    shop text not null,
    plant uuid not null,
    stored_at timestamptz not null,
    used_at timestamptz not null,
    operations integer not null,
    quality bytea not null,
    rules bytea not null,
    features bytea not null
);
create index case_card_by_change on case_card (changed_in);

create table case_content (
    id uuid primary key references case_card on delete cascade,
    shop bytea not null,
    plan bytea not null,
    template bytea not null
);
