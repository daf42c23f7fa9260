#!/usr/bin/python3
"""Records what a released Replan stores, for the upgrade tests.

Usage: record.py CHECKOUT FOLDER

CHECKOUT is a built checkout of the release. The script runs its `replan up` on the usual ports, plays a short day, and
writes the database, the topics, some answers and some files to FOLDER. It needs confluent-kafka, and pg_dump 17.
"""
import gzip
import json
import re
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

from confluent_kafka import OFFSET_BEGINNING, Consumer, TopicPartition

PORTS = {"gantt": 8080, "instance": 8081, "knowledge": 8082}
DATABASE_PORT = "15432"
SHOP = "/shops/plant-1"

# One event is rejected, and the last is held for an order that the test places after the upgrade.
EVENTS = [
    ("06:00", "operation.started", {"order": "A-100", "operation": "10", "machine": "saw"}),
    ("06:05", "setup.started", {"order": "A-101", "operation": "10", "machine": "mill-2"}),
    ("06:20", "operation.progressed", {"order": "A-100", "operation": "10", "quantityDone": 8}),
    ("06:25", "machine.down", {"machine": "mill-1"}),
    ("06:26", "machine.removed", {"id": "no-such-machine"}),
    ("06:30", "order.cancelled", {"id": "A-105"}),
    ("06:35", "operation.pinned", {"order": "A-102", "operation": "10", "machine": "saw", "start": "2027-01-04T09:00:00"}),
    ("06:40", "order.placed", {"id": "Süd/1", "product": "plate", "quantity": 2.5, "after": ["A-104"]}),
    ("06:41", "shop.configured", {"resources": [{"id": "P-17", "skills": ["sawyer"]}], "materials": [{"id": "bar", "stock": 10}]}),
    ("06:42", "resource.down", {"resource": "P-17", "until": "2027-01-05T06:00:00"}),
    ("06:43", "operation.completed", {"order": "A-100", "operation": "10"}),
    ("06:44", "operation.paused", {"order": "A-101", "operation": "10"}),
    ("06:45", "order.held", {"id": "AWAITED"}),
]
SCENARIO = {"summary": "A-103 first", "events": [{"type": "order.changed", "data": {"id": "A-103", "weight": 9}}]}
ROUTES = [
    ("instance", "/shops"), ("instance", SHOP), ("instance", SHOP + "/plan"), ("instance", SHOP + "/events"),
    ("instance", SHOP + "/scenarios"), ("instance", SHOP + "/configuration"),
    ("gantt", "/boards/plant-1"), ("gantt", "/boards/plant-1/history"), ("knowledge", "/cases"),
]


def call(service: str, path: str, body: object = None, method: str = "GET") -> bytes:
    data = None if body is None else json.dumps(body).encode()
    with urllib.request.urlopen(urllib.request.Request(f"http://127.0.0.1:{PORTS[service]}{path}", data, method=method)) as answer:
        return answer.read()


def play(shop: dict) -> None:
    call("instance", SHOP, shop, "PUT")
    time.sleep(10)
    for number, (clock, kind, data) in enumerate(EVENTS):
        call("instance", SHOP + "/events", {"id": number, "type": kind, "time": f"2027-01-04T{clock}:00", "data": data}, "POST")
        time.sleep(1)
    call("instance", SHOP + "/quotes", {"product": "plate"}, "POST")
    call("instance", SHOP + "/scenarios/rush", {}, "PUT")
    call("instance", SHOP + "/scenarios/rush/changes", SCENARIO, "POST")
    time.sleep(30)  # The searches end, and the idle solver works on the cases.


def topic_records() -> list:
    consumer = Consumer({"bootstrap.servers": "127.0.0.1:9092", "group.id": "recorder", "enable.auto.commit": False})
    topics = [topic for topic in consumer.list_topics().topics.values() if not topic.topic.startswith("_")]
    consumer.assign([TopicPartition(topic.topic, number, OFFSET_BEGINNING) for topic in topics for number in topic.partitions])
    records = [
        {
            "topic": each.topic(), "partition": each.partition(), "timestamp": each.timestamp()[1],
            "key": each.key().decode(), "value": each.value().decode(),
            "headers": {name: value.decode() for name, value in each.headers() or []},
        }
        for each in consumer.consume(10_000, 10)
    ]
    consumer.close()
    return sorted(records, key=lambda record: record["timestamp"])


def database_dump() -> str:
    dump = subprocess.check_output(
        ["pg_dump", "-h", "127.0.0.1", "-p", DATABASE_PORT, "-U", "postgres", "--column-inserts", "--no-owner"], text=True)
    return re.sub(r"(?m)^\\.*\n", "", dump)  # JDBC knows none of psql's own commands.


def record(checkout: Path, folder: Path) -> None:
    shop = json.loads((checkout / "examples/shop.json").read_text())
    shop["policy"].update(timeLimit=0.3, weights={"tardiness": 5, "makespan": 1, "stability": 0.2})
    play(shop)
    answers = [{"service": service, "path": path, "body": json.loads(call(service, path))} for service, path in ROUTES]
    (folder / "answers.json").write_text(json.dumps(answers) + "\n")
    (folder / "database.sql.gz").write_bytes(gzip.compress(database_dump().encode()))
    (folder / "topics.json.gz").write_bytes(gzip.compress(json.dumps(topic_records()).encode()))
    (folder / "cases.ndjson").write_bytes(call("knowledge", "/cases/export"))
    (folder / "shop.json").write_bytes(call("instance", SHOP))
    (folder / "plan.json").write_bytes(call("instance", SHOP + "/plan"))
    (folder / "template.xlsx").write_bytes(call("gantt", "/templates/shop.xlsx"))
    subprocess.run([checkout / "replan", "user", "--file", folder / "users.json", "first", "planner:plant-1"], input=b"only-for-a-test\n", check=True)


def main() -> None:
    checkout, folder = (Path(argument).resolve() for argument in sys.argv[1:3])
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as data:
        command = ["env", "REPLAN_KNOWLEDGE_PRACTICE=PT0.2S", checkout / "replan", "up", "--no-demo", "--data", data, "--database-port", DATABASE_PORT]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as replan:
            try:
                if not any("Replan is ready" in line for line in replan.stdout):
                    sys.exit("replan up did not start")
                record(checkout, folder)
            finally:
                replan.terminate()


if __name__ == "__main__":
    main()
