"""Writes the tests' Parquet files with Apache Arrow, into the folder given."""
import datetime
import decimal
import os
import struct
import sys

import pyarrow as pa
import pyarrow.parquet as pq

os.chdir(sys.argv[1])
moment = datetime.datetime(1969, 12, 31, 23, 59, 58, 123456)
values = {
    "ID": (2**53 + 1, pa.int64()),
    "name": ("é😀", pa.string()),
    "unmarked": ("é".encode(), pa.binary()),
    "bytes": (b"\xff\0", pa.binary()),
    "wide": (decimal.Decimal("-12345678901234567890.0000000001"), pa.decimal128(38, 10)),
    "narrow": (decimal.Decimal("0.05"), pa.decimal128(5, 2)),
    "moment": (moment, pa.timestamp("us")),
    "day": (moment.date(), pa.date32()),
    "time": (moment.time(), pa.time64("us")),
    "listed": ([1, 2], pa.list_(pa.float32(), 2)),
    "packed": (struct.pack("<2f", 1, 2), pa.binary()),
    "prices": ([decimal.Decimal("1.10"), None], pa.list_(pa.decimal128(5, 2))),
    "point": ({"x": 1, "label": "a"}, pa.struct([("x", pa.int32()), ("label", pa.string())])),
    "counts": ([(7, 8)], pa.map_(pa.int32(), pa.int64())),
    "document": ('{"a":[1]}', pa.string()),
}
types = pa.table({name: pa.array([value, None], kind) for name, (value, kind) in values.items()})
pq.write_table(types, "snappy.parquet")
pq.write_table(types, "zstd.parquet", compression="zstd", data_page_version="2.0")
pq.write_table(types, "legacy.parquet", compression="gzip", use_dictionary=False,
               use_deprecated_int96_timestamps=True, store_decimal_as_integer=True)

rows = range(5000)
lists = pa.table({"id": rows, "items": [list(range(row % 7)) for row in rows]})
pq.write_table(lists, "pages.parquet", row_group_size=1700, data_page_size=200, write_batch_size=13)

rows = range(3000)
floats = [None if row % 5 == 4 else [None if at == 8 else at / 2 for at in range(row % 11)] for row in rows]
floats = pa.table({"items": pa.array(floats, pa.list_(pa.float32()))})
pq.write_table(floats, "floats-1.parquet", data_page_size=200, write_batch_size=13)
pq.write_table(floats, "floats-2.parquet", data_page_size=200, data_page_version="2.0", use_dictionary=False)

rows = range(1_000_000)
pq.write_table(pa.table({"id": rows, "name": [f"name number {row}" for row in rows]}), "large.parquet")
