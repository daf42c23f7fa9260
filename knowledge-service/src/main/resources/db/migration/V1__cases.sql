create table past_case (
    id uuid primary key,
    plant uuid not null,
    shop text not null,
    stored_at timestamptz not null,
    cost double precision not null,
    features bytea not null,
    content bytea not null
);
create index past_case_by_plant on past_case (plant, stored_at);
