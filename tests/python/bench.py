"""What the Python drivers cost, for `cargo xtask bench python`."""

import random
import sys
import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

import unicorn_hat_mini as maker
from PIL import Image
from support import MICROPYTHON, load, micropython, modules, run


def report(what, ours, other, unit, target):
    verdict = ", MISSED" if ours > target * other else ""
    ratio = f"{ours / other:.2f} x (target {target}{verdict})"
    print(f"{what}: {round(ours, 1)} against {round(other, 1)} {unit}, {ratio}")


def least_bytes(changed, overhead, most):
    """By exhaustive search, for RAM without gaps."""
    least = [0] * (len(changed) + 1)
    for start in reversed(range(len(changed))):
        ends = range(start + 1, min(start + most, len(changed)) + 1)
        sent = min(overhead + end - start + least[end] for end in ends)
        least[start] = sent if changed[start] else min(sent, least[start + 1])
    return least[0]


def bus_bytes():
    lengths, chance = [], random.Random(1)
    bus = SimpleNamespace(writeto=lambda _, data, stop: lengths.append(1 + len(data)) or len(data))
    leds = load("ht16d33").Ht16d33.i2c(bus, mode="gray_16x16")
    leds.init()
    frame = leds.frame()
    leds.flush(frame)
    for leds.transfer_limit in (512, 32):
        totals = []
        for count in (1, 8, 32, 96, 256):
            lengths.clear()
            least = 0
            for _ in range(20):
                cells = set(chance.sample(range(256), count))
                for cell in cells:
                    frame.set(cell % 16, cell // 16, frame.get(cell % 16, cell // 16) ^ 1)
                leds.flush(frame)
                least += least_bytes([it in cells for it in range(256)], 3, leds.transfer_limit - 2)
            totals.append((sum(lengths), least))
        worst = max(totals, key=lambda pair: pair[0] / pair[1])
        report(f"Bus bytes in Python, limit {leds.transfer_limit}, worst scene", *worst, "B", 1.05)


class SpiDev:
    """It converts the bytes both ways, as the real one does, and takes no time on the wire."""

    def __init__(self, *_):
        pass

    def xfer2(self, data, *_):
        return list(bytes(data))


def processor_time():
    maker.SpiDev = SpiDev
    theirs = maker.import_library().UnicornHATMini()
    # The module has the name of this folder's script.
    del sys.modules["unicorn_hat_mini"]
    ours = load("unicorn_hat_mini").UnicornHatMini(SpiDev(), SpiDev())
    ours.init()
    chance, whole = random.Random(1), [(x, y) for y in range(7) for x in range(17)]
    for what, places, target in [("a whole frame", whole, 1), ("one pixel", [(3, 3)], 0.2)]:
        pictures = [[(*it, *chance.randbytes(3)) for it in places] for _ in range(500)]

        def draw_ours(pictures=pictures):
            for picture in pictures:
                for x, y, red, green, blue in picture:
                    ours.matrix.set(x, y, (red, green, blue))
                ours.flush()

        def draw_theirs(pictures=pictures):
            for picture in pictures:
                for x, y, red, green, blue in picture:
                    theirs.set_pixel(x, y, red, green, blue)
                theirs.show()

        compare(what, (draw_ours, draw_theirs), target)

    images = [Image.frombytes("RGB", (17, 7), chance.randbytes(357)) for _ in range(500)]
    both = (
        lambda: [(ours.matrix.image(image), ours.flush()) for image in images],
        lambda: [(theirs.set_image(image), theirs.show()) for image in images],
    )
    compare("a Pillow image", both, 1)


def compare(what, both, target):
    """Each draws 500 pictures. They take turns, and the best turn counts."""
    rounds = [[seconds(draw) * 1e6 / 500 for draw in both] for _ in range(9)]
    best = map(min, zip(*rounds, strict=True))
    report(f"Unicorn HAT Mini, {what}, against Pimoroni's library", *best, "us", target)


def seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def rom_image(name, content):
    """A ROMFS with one file. A record is its kind, its length and its body."""

    def number(value, more=0):
        return (number(value >> 7, 0x80) if value >> 7 else b"") + bytes([value & 0x7F | more])

    def record(kind, body):
        return number(kind) + number(len(body)) + body

    return record(0x14A6B1, record(5, number(len(name)) + name + record(2, content)))


def heap():
    with tempfile.TemporaryDirectory() as folder:
        compiled, image = Path(folder, "ht16d33.mpy"), Path(folder, "image")
        run(MICROPYTHON / "mpy-cross", "-o", compiled, modules() / "ht16d33.py")
        image.write_bytes(rom_image(b"ht16d33.mpy", compiled.read_bytes()))
        for what, path in [("a file", folder), ("ROMFS", "/image")]:
            used = micropython(f"""
import gc, sys, vfs
image = open({str(image)!r}, "rb").read()
vfs.mount(vfs.VfsRom(image), "/image")
sys.path[:] = [{path!r}]
class Bus:
    def writeto(self, address, data, stop): return len(data)
gc.collect()
before = gc.mem_alloc()
from ht16d33 import Ht16d33
leds = Ht16d33.i2c(Bus(), mode="gray_16x16")
leds.init()
frame = leds.frame()
leds.flush(frame)
gc.collect()
print(gc.mem_alloc() - before)
""")
            title = f"Heap of the HT16D33 in 64-bit MicroPython, from {what}"
            report(title, int(used) / 1024, 32, "KiB", 1)


if __name__ == "__main__":
    bus_bytes()
    processor_time()
    heap()
