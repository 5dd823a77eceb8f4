"""Writes one small table in each of the ways that pandas, NumPy and their kin save it."""

import datetime
import decimal
import os
import sys

import fastavro
import numpy as np
import openpyxl
import pandas as pd

os.chdir(sys.argv[1])

vectors = np.array([[0.5, 1, 2, 3], [1, -2, 1e-5, 4.5]], dtype="float32")
frame = pd.DataFrame(
    {
        "id": [1, 2],
        "name": ["C:\\new", 'it\'s "é"'],
        "at": pd.to_datetime(["2024-01-02 03:04:05", "1999-12-31 00:00:00"]),
        "day": pd.to_datetime(["2024-01-02", "1999-12-31"]),
        "tags": [["it's", "a\\b\n", 'say "x"'], []],
        "counts": [{"k": 1, "a, b": None}, {}],
        "embedding": list(vectors),
    }
)

frame.to_csv("arrays.csv")
frame.assign(embedding=[list(row) for row in vectors]).to_csv("scalars.csv", index=False)
frame.assign(embedding=[repr(row) for row in vectors]).to_csv("reprs.tsv", sep="\t", index=False)
frame.assign(tags=[np.array(tags) for tags in frame.tags]).to_csv("texts.csv", index=False)
for unit in ["s", "ms", "us", "ns"]:
    frame.to_json(f"{unit}.jsonl", orient="records", lines=True, date_format="epoch", date_unit=unit)
frame.to_json("iso.json", orient="records", date_format="iso")
frame.to_excel("frame.xlsx", index=False)
frame.drop(columns="counts").to_parquet("parts", partition_cols=["id"])
open("parts/_SUCCESS", "w").close()
pd.DataFrame({"id": [1], "embedding": [np.zeros(2000)]}).to_csv("cut.csv", index=False)

np.save("f4.npy", vectors)
np.save("f8.npy", vectors.astype("float64"))
np.save("big-endian.npy", vectors.astype(">f4"))
np.save("fortran.npy", np.asfortranarray(vectors))
np.save("half.npy", np.array([[0.5, -2, 65504, 2**-24]], dtype="float16"))
np.save("long.npy", np.asfortranarray(np.arange(20000, dtype="int64").reshape(-1, 2)))
np.save("objects.npy", frame.embedding.to_numpy())
lengths = np.full((2, 1), 4, dtype="int32").view("float32")
np.hstack([lengths, vectors]).tofile("v.fvecs")

book = openpyxl.Workbook()
book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
book.active.append(["Read me first"])
sheet = book.create_sheet("Prices")
sheet.append(["Prices of 2024"])
sheet.append(["Price", "At", "Time", "Sold"])
sheet.append([1.1, datetime.datetime(2024, 2, 29, 13, 30, 0, 7000), datetime.time(13, 30), True])
sheet.append([None, datetime.date(2024, 3, 1)])
sheet.append(["#DIV/0!"])
book.save("book.xlsx")


def logical(base, name, **more):
    return {"type": base, "logicalType": name, **more}


point = {"type": "record", "name": "Point", "fields": [{"name": "x", "type": ["null", "long"]}]}
fields = {
    "id": "long",
    "name": ["null", "string"],
    "price": logical("bytes", "decimal", precision=30, scale=2),
    "at": ["null", logical("long", "timestamp-micros")],
    "day": logical("int", "date"),
    "time": logical("long", "time-micros"),
    "embedding": {"type": "array", "items": "float"},
    "counts": {"type": "map", "values": {"type": "long"}},
    "point": point,
    "bytes": "bytes",
}
schema = {
    "type": "record",
    "name": "Row",
    "fields": [{"name": name, "type": kind} for name, kind in fields.items()],
}
record = {
    "id": 2**53 + 1,
    "name": None,
    "price": decimal.Decimal("-12345678901234567890.05"),
    "at": datetime.datetime(1969, 12, 31, 23, 59, 58, 123000, datetime.timezone.utc),
    "day": datetime.date(2024, 2, 29),
    "time": datetime.time(1, 2, 3, 4),
    "embedding": [0.5, 1],
    "counts": {"k": -(2**60)},
    "point": {"x": 7},
    "bytes": b"\xff\x00",
}
for codec in ["null", "deflate", "snappy"]:
    with open(f"{codec}.avro", "wb") as file:
        fastavro.writer(file, schema, [record] * 3000, codec=codec)
