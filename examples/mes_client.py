"""A minimal MES: sends a shop and a rush order, and prints the plans that answer them.

Usage: python3 examples/mes_client.py [HOST:PORT] [SHOP]
"""
import json
import sys
import time
import uuid
from pathlib import Path
from typing import Any

from confluent_kafka import Consumer, KafkaException, Producer

SERVERS = sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:9092"
SHOP = sys.argv[2] if len(sys.argv) > 2 else "plant-1"

producer = Producer({
    "bootstrap.servers": SERVERS,
    "partitioner": "murmur2_random",  # As Java's, so that all of a shop's events share a partition.
    "enable.idempotence": True,  # Keeps their order when a send is repeated.
    "delivery.timeout.ms": 30_000,
})
consumer = Consumer({
    "bootstrap.servers": SERVERS,
    "group.id": f"mes-example-{uuid.uuid4()}",
    "auto.offset.reset": "earliest",
})


def send(kind: str, data: dict[str, Any]) -> str:
    """Returns the event's id once Kafka has stored it."""
    event = {"specversion": "1.0", "source": "mes-example", "id": str(uuid.uuid4()), "type": kind, "data": data}
    outcomes = []
    producer.produce("shop.events", json.dumps(event), SHOP, on_delivery=lambda error, _: outcomes.append(error))
    producer.flush()
    if outcomes[0]:
        raise KafkaException(outcomes[0])
    return event["id"]


def await_final_plan(event_id: str) -> dict[str, Any]:
    deadline = time.monotonic() + 120
    seen = 0
    while time.monotonic() < deadline:
        record = consumer.poll(1)
        if record is None or record.error() or record.key() != SHOP.encode() or not record.value():
            continue
        if record.topic() == "shop.events.rejected":
            if event_id.encode() in record.value():
                sys.exit("Rejected: " + dict(record.headers())["reason"].decode())
            continue
        plan = json.loads(record.value())
        # Delivery is at least once, so a version may come again.
        if plan["version"] > seen and any(cause["id"] == event_id for cause in plan["causes"]):
            seen = plan["version"]
            print(f"Version {seen} is {plan['stage']}, with {plan['score']['lateOrders']} late orders")
            if plan["stage"] == "final":
                return plan
    sys.exit("No final plan came. Is replan up running?")


consumer.subscribe(["shop.plans", "shop.events.rejected"])
shop = json.loads(Path(__file__).with_name("shop.json").read_text(encoding="utf-8"))
await_final_plan(send("shop.configured", {**shop, "id": SHOP}))

rush = {"id": "RUSH-PY", "product": "bracket", "quantity": 10, "due": "2027-01-04T12:00:00", "weight": 5}
for step in await_final_plan(send("order.placed", rush))["operations"]:
    if step["order"] == rush["id"]:
        print(f"{step['order']}/{step['operation']} runs on {step['machine']} from {step['start']} to {step['end']}")
consumer.close()
