"""The same functions on the server of SingleStore's Python package. Prints its port."""
import socket

import numpy as np
import numpy.typing as npt
import uvicorn
from singlestoredb.functions import udf
from singlestoredb.functions.ext import asgi, rowdat_1


# Each is async because the server then calls it without starting a thread, which is faster.
@udf
async def multiply(left: float, right: float) -> float:
    return left * right


@udf
async def shout(text: str) -> str:
    return text.upper() + "!"


@udf
async def multiply_columns(
    left: npt.NDArray[np.float64], right: npt.NDArray[np.float64]
) -> npt.NDArray[np.float64]:
    return left * right


if not rowdat_1.has_accel:
    raise SystemExit("the package's C codec is missing, so the comparison would be unfair")

app = asgi.Application([multiply, shout, multiply_columns], log_level="error", disable_metrics=True)
listener = socket.create_server(("127.0.0.1", 0))
listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
print(listener.getsockname()[1], flush=True)
uvicorn.Server(uvicorn.Config(app, log_level="error", lifespan="off")).run([listener])
