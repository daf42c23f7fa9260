-- Where each shop has plans on Kafka. Once partitions have been added, that is more than one place.
create table plan_partition (
    shop text not null,
    topic text not null,
    partition integer not null,
    primary key (shop, topic, partition)
);

-- The next start then reads shop.plans from its beginning, and so finds the plans that are there already.
delete from topic_position where topic = 'shop.plans';
