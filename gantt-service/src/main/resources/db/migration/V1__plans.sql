-- Each shop's recent plans. With them the page has something to show even while instance-service is away.
create table plan_version (
    shop text not null,
    version bigint not null,
    topic_offset bigint not null,
    summary bytea not null,
    plan bytea not null,
    primary key (shop, version)
);
alter table plan_version alter plan set storage external;
