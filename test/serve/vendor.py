"""Calls `echo` at a URL through SingleStore's own codecs, and prints what went and what came back."""
import datetime
import decimal
import http.client
import json
import struct
import sys
import urllib.parse

from singlestoredb.functions.ext import json as json_format
from singlestoredb.functions.ext import rowdat_1

INTEGER, DOUBLE, TEXT, BINARY, DATETIME, DATE, TIME, DECIMAL = 8, 5, 254, -254, 12, 10, 11, 246
COLUMNS = [
    (INTEGER, 1, 0),
    (INTEGER, -128, 127),
    (INTEGER, -(2**31), 2**31 - 1),
    (INTEGER, 2**53 + 1, -(2**63)),
    (DOUBLE, 0.25, -1.5),
    (DOUBLE, 0.1, -0.0),
    (TEXT, "é😀\0", ""),
    (BINARY, b"\0\xff", b""),
    (DATETIME, datetime.datetime(2024, 2, 29, 3, 4, 5, 6000), datetime.datetime(1000, 1, 1)),
    (DATE, datetime.date(2024, 1, 2), datetime.date(9999, 12, 31)),
    (TIME, datetime.timedelta(seconds=3723, microseconds=40), datetime.timedelta(seconds=86399)),
    (DECIMAL, decimal.Decimal("-12345678.90"), decimal.Decimal("0.00")),
    (DECIMAL, decimal.Decimal(10**64 + 1), decimal.Decimal(0)),
    (TEXT, '{"tags":["a"]}', '{"tags":[]}'),
    (BINARY, struct.pack("<2f", 1, -0.5), bytes(8)),
    (TEXT, "2001:db8::1", "10.0.0.1"),
    (TEXT, '{"a":9007199254740993}', "{}"),
]
CODECS = {
    "pure": (rowdat_1._dump, rowdat_1._load, "application/octet-stream"),
    "accelerated": (rowdat_1._dump_accel, rowdat_1._load_accel, "application/octet-stream"),
    "json": (json_format.dump, json_format.load, "application/json"),
}

url = urllib.parse.urlsplit(sys.argv[1])
dump, load, content_type = CODECS[sys.argv[2]]
codes, *rows = map(list, zip(*COLUMNS))
rows.append([None] * len(codes))
ids = [2**63 - 1, 0, 7]

connection = http.client.HTTPConnection(url.netloc)
headers = {"s2-ef-name": "echo", "s2-ef-version": "1.0", "content-type": content_type}
connection.request("POST", url.path, bytes(dump(codes, ids, rows)), headers)
reply = connection.getresponse()
body = reply.read()
if reply.status != 200:
    sys.exit(body.decode())
reply_ids, reply_rows = load([(f"c{index}", code) for index, code in enumerate(codes + [TEXT])], body)

print(json.dumps({
    "type": reply.getheader("content-type"),
    "sent": [list(map(repr, [id, *row])) for id, row in zip(ids, rows)],
    "received": [list(map(repr, [id, *row[:-1]])) for id, row in zip(reply_ids, reply_rows)],
    "seen": [row[-1].split("|") for row in reply_rows],
}))
