-- A deleted shop's last version. Its plans may be read after its tombstone, from another partition or topic.
create table deleted_shop (
    shop text primary key,
    last_version bigint not null
);
