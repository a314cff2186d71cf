"""Spreads a sweep over a Dask cluster, and joins the parts.

Give it the address of a scheduler; without one it starts two workers on this machine.
"""

import sys
from pathlib import Path

from distributed import Client

import amb

SHARDS = 4


def measure(script: str, shard: int) -> amb.Sweep:
    return amb.sweep(script, l=range(4, 33, 4), shard=f"{shard}/{SHARDS}", threads=1)


def connect() -> Client:
    if len(sys.argv) > 1:
        return Client(sys.argv[1])
    return Client(n_workers=2, host="127.0.0.1", dashboard_address=None)


if __name__ == "__main__":
    # The workers get the script's text, so they need no shared folder.
    text = (Path(__file__).parent / "../rhombus/slide.amb").read_text()
    with connect() as client:
        parts = [client.submit(measure, text, shard) for shard in range(1, SHARDS + 1)]
        print(amb.join_shards(client.gather(parts)))
