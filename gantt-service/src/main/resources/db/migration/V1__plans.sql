-- The newest plan of each shop, so that the page has something to show while instance-service is away.
create table latest_plan (
    shop text primary key,
    version bigint not null,
    plan bytea not null
);
alter table latest_plan alter plan set storage external;
