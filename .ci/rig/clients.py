"""clients.py DEVICE_LOG SECONDS: ten viewers of the page, one of them stalled, five Modbus clients
that each ask ten times a second, and a scraper. It fails if any but the stalled one goes unserved."""
import asyncio
import re
import socket
import struct
import sys
from pathlib import Path

log = Path(sys.argv[1]).read_text()
web_port = int(re.findall(r"The page is at http://127.0.0.1:(\d+)", log)[-1])
modbus_port = int(re.findall(r"Modbus TCP is at 127.0.0.1:(\d+)", log)[-1])
PATIENCE_S = 10


def request(path):
    return f"GET {path} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".encode()


async def opened(path):
    reader, writer = await asyncio.open_connection("127.0.0.1", web_port)
    writer.write(request(path))
    assert b" 200 " in await asyncio.wait_for(reader.readline(), PATIENCE_S), path
    return reader, writer


async def repeat(path, pause_s):
    while True:
        reader, writer = await opened(path)
        await asyncio.wait_for(reader.read(), PATIENCE_S)
        writer.close()
        await asyncio.sleep(pause_s)


async def follow():
    reader, _ = await opened("/api/events")
    while True:
        assert await asyncio.wait_for(reader.read(65536), PATIENCE_S), "the events ended"


async def stall():
    with socket.socket() as stalled:
        stalled.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
        stalled.connect(("127.0.0.1", web_port))
        stalled.send(request("/api/events"))
        await asyncio.Future()


async def control():
    reader, writer = await asyncio.open_connection("127.0.0.1", modbus_port)
    while True:
        writer.write(struct.pack(">HHHBBHH", 1, 0, 6, 1, 4, 0, 24))
        assert (await asyncio.wait_for(reader.readexactly(9 + 48), PATIENCE_S))[7] == 4
        await asyncio.sleep(0.1)


async def main():
    viewers = [job for _ in range(9) for job in (follow(), repeat("/api/board", 2), repeat("/history.csv", 600))]
    jobs = [*viewers, stall(), repeat("/metrics", 5), *(control() for _ in range(5))]
    ended, _ = await asyncio.wait(map(asyncio.create_task, jobs), timeout=float(sys.argv[2]),
                                  return_when=asyncio.FIRST_EXCEPTION)
    for job in ended:
        job.result()


asyncio.run(main())
