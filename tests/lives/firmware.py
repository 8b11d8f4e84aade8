"""The Python firmware of tests/suite/lives/, for any chip. Its wires are standard output.

It takes the folder of the modules, the chip's name, the flavor and the wiring. `<chip>.json` lists
the chip's calls. Under MicroPython its buses pose as those of `machine`, and otherwise of `busio`.
"""

import json
import sys

folder, name, _, wiring = sys.argv[1:]
with open(folder + "/" + name + ".json") as file:
    chip = json.load(file)
sys.path.insert(0, folder + "/out/python")
module = __import__(chip["module"])
IS_MACHINE = sys.implementation.name == "micropython"
NO_VALUE = 10**30
# The mode, the memory and the number of a frame stand for it.
frames = {}
# What is left of the director's line. Requests are made only during a call.
numbers = None


def named(owner, name):
    """A name that Python or the runtime has already gains an underscore."""
    return name + "_" if hasattr(owner, name + "_") else name


def find(owner, name):
    return getattr(owner, named(owner, name))


def say(*words):
    print(*words)
    sys.stdout.flush()


def request(board, *words):
    if numbers is None:
        return b""
    say(board, *words)
    answer = sys.stdin.readline().split()
    if answer[0] != "ok":
        raise OSError(19 if answer[0] == "nack" else 110)
    return bytes.fromhex("".join(answer[1:]))


class MachineI2c:
    def __init__(self, board):
        self.board, self.asked = board, b""

    def writeto(self, address, data, stop=True):
        if stop:
            request(self.board, "i2c", data.hex(), 0, address)
        else:
            self.asked = data
        return len(data)

    def readfrom_into(self, address, reply):
        asked, self.asked = self.asked, b""
        reply[:] = request(self.board, "i2c", asked.hex(), len(reply), address)


class MachineSpi:
    def __init__(self, board):
        self.board, self.is_deselected = board, False

    def init(self, baudrate, polarity, phase):
        pass

    def write(self, data):
        if not self.is_deselected:
            request(self.board, "write", data.hex())

    def readinto(self, reply, write_value):
        reply[:] = request(self.board, "read", len(reply))

    def write_readinto(self, data, reply):
        reply[:] = request(self.board, "exchange", data.hex())


class Lockable:
    is_locked = False

    def try_lock(self):
        assert not self.is_locked
        self.is_locked = True
        return True

    def unlock(self):
        self.is_locked = False


class BusioI2c(MachineI2c, Lockable):
    def writeto_then_readfrom(self, address, data, reply):
        self.asked = data
        self.readfrom_into(address, reply)


class BusioSpi(MachineSpi, Lockable):
    def configure(self, baudrate, polarity, phase):
        assert self.is_locked


def new_driver(board, mode):
    def select(level):
        spi.is_deselected = level
        if numbers is not None:
            say(board, "select", int(level))

    def pin(name):
        return lambda level: request(board, name, int(level))

    kind, spi = find(module, chip["class"]), (MachineSpi if IS_MACHINE else BusioSpi)(board)
    options = {"mode": chip["modes"][mode]} if len(chip["modes"]) > 1 else {}
    # The director counts calls of the bus, and the other programs write a transfer in one.
    if wiring != "I2c" and hasattr(module, "_SPI_GAP_US"):
        options["faster_than_datasheet"] = True
    if wiring == "I2c":
        driver = kind.i2c(
            (MachineI2c if IS_MACHINE else BusioI2c)(board), chip["address"], **options
        )
    elif wiring == "Latched":
        return kind.spi(spi, pin("latch"), chips=chip["chips"])
    elif wiring == "DataPin":
        driver = kind.spi(spi, select, pin("data"), **options)
    elif wiring == "DaisyChain":
        driver = kind.spi(spi, select, chips=chip["daisies"], chip=board, **options)
    elif wiring == "WriteOnly" and chip["can_read"]:
        driver = kind.spi(spi, select, write_only=True, **options)
    else:
        driver = kind.spi(spi, select, **options)
    driver.transfer_limit = 0xFFFF
    driver._bus.wait = lambda micros: request(board, "wait", micros)
    return driver


def number():
    return numbers.pop() if numbers else 0


def take_bytes(count=None):
    return bytes([number() for _ in range(number() if count is None else count)])


def take_payload(name):
    """A payload, and by keyword the value of each field that can be set."""
    command = chip["commands"][name]
    fields = find(module, command["class"]).from_bytes(take_bytes(command["size"]))
    widened, values = number(), {}
    for place, field in enumerate(command["fields"]):
        try:
            value = find(fields, field["name"])
        except module.BadReplyError:
            value = NO_VALUE
        values[field["name"]] = field["too_wide"] if widened == place + 1 else value
    return fields, values


def keywords(name, values, mask=None):
    command = chip["commands"][name]
    kind = find(module, command["class"])
    return {
        named(kind, field["name"]): values[field["name"]]
        for field in command["fields"]
        if field["is_settable"] and (mask is None or mask[field["byte"]] & field["mask"])
    }


def take_whole(name):
    """A payload, or if a field is bad, a dict that has it."""
    is_widened = numbers[-1 - chip["commands"][name]["size"]]
    fields, values = take_payload(name)
    return keywords(name, values) if is_widened else fields


def tell_payload(name, fields):
    command = chip["commands"][name]
    for field in command["fields"]:
        value = find(fields, field["name"])
        say("got", field["codes"][value] if isinstance(value, str) else int(value))
    for member in command["members"]:
        tell_payload(member, find(fields, member))


def tell_cell(frame, x, y):
    cell = frame.get(x, y)
    if not isinstance(cell, int):
        cell = -1 if "<undefined>" in repr(cell) else cell.to_bytes()[0]
    say("got", cell)


def tell_cells(frame):
    for y in range(frame.height):
        for x in range(frame.width):
            tell_cell(frame, x, y)


def on_command(driver, verb, name):
    command = chip["commands"][name]
    index = [number()] if command["has_copies"] else []
    if verb == "read":
        tell_payload(name, find(driver, "read_" + name)(*index))
    elif not command["fields"]:
        find(driver, "write_" + name)(*index)
    elif verb == "write":
        fields, values = take_payload(name)
        find(driver, "write_" + name)(*index + [fields], **keywords(name, values))
    else:
        mask = take_bytes(command["size"])
        find(driver, "modify_" + name)(*index, **keywords(name, take_payload(name)[1], mask))


def on_sequence(call, name):
    sequence, arguments = chip["sequences"][name], []
    for command, field in sequence["arguments"]:
        if field:
            arguments.append(take_payload(command)[1][field])
        else:
            arguments.append(take_whole(command) if command else number())
    if sequence["data"]:
        data = take_bytes()
        arguments.append(data if sequence["data"] == "Write" else len(data))
    arguments += [take_whole(command) if number() else None for command in sequence["config"]]
    results = call(*arguments)
    results = results if isinstance(results, tuple) else [results]
    for place, result in enumerate(results):
        if isinstance(result, bytes):
            # As in C, the rest of the room keeps what it had.
            say("got", *result + data[len(result) :])
        elif isinstance(result, module.Fields):
            tell_payload(sequence["results"][place], result)
        elif result is not None:
            tell_cells(result)


def on_memory(driver, name, mode):
    memory = chip["memories"][number()]

    def new_frame():
        return driver.frame() if wiring == "Latched" else driver.frame(memory)

    if name == "store":
        driver.write_memory(memory, number(), take_bytes())
    elif name == "load":
        say("got", *driver.read_memory(memory, number(), len(take_bytes())))
    elif name == "read":
        tell_cells(driver.read_frame(memory))
    elif name == "neutral":
        driver.flush(driver.frame(memory, neutral=True), whole=True)
    elif name == "blank" and wiring == "Latched":
        frame = new_frame()
        frame.fill(number())
        driver.write_raw(frame.data)
    elif name == "blank":
        driver.fill_memory(memory, number())
    else:
        key = (mode, memory, number())
        frame = frames[key] = frames.get(key) or new_frame()
        if name == "get":
            tell_cell(frame, number(), number())
        elif name == "set":
            frame.set(number(), number(), number())
        elif name == "fill":
            frame.fill(number())
        else:
            getattr(driver, name)(frame)


def call(name, board, mode):
    global numbers
    driver, (verb, _, rest) = drivers[board], name.partition("_")
    if name == "new":
        numbers = None
        drivers[board] = new_driver(board, mode)
        return
    if name != "mode" and len(chip["modes"]) > 1:
        for each in drivers if verb == "cascade" else [driver]:
            each.set_mode(chip["modes"][mode], apply=False)
    if name == "mode":
        driver.set_mode(chip["modes"][mode], apply=bool(number()))
    elif name == "raw":
        driver.write_raw(take_bytes())
    elif name == "limit":
        driver.transfer_limit = number()
    elif name == "page":
        driver.select_page(number())
    elif name == "take_over":
        find(driver, name)()
    elif name == "words":
        (command,), data = chip["commands"].values(), take_bytes()
        kind, size = find(module, command["class"]), command["size"]
        driver.write([kind.from_bytes(data[at : at + size]) for at in range(0, len(data), size)])
    elif verb == "run":
        on_sequence(find(driver, rest), rest)
    elif verb == "cascade":
        on_sequence(lambda *arguments: find(driver, rest + "_cascade")(drivers, *arguments), rest)
    elif rest:
        on_command(driver, verb, rest)
    else:
        on_memory(driver, name, mode)


def word_for(error):
    words = {
        "ValueError": "OutOfRange",
        "ModeError": "WrongMode",
        "WriteOnlyError": "Unsupported",
        "NotReadyError": "Timeout",
        "UnexpectedReplyError": "Unexpected",
    }
    name = type(error).__name__
    return "fail" if isinstance(error, OSError) else words.get(name, name[: -len("Error")])


drivers = [new_driver(board, 0) for board in (0, 1)]
for line in sys.stdin:
    words = line.split()
    numbers = [int(word) for word in reversed(words[1:])]
    try:
        call(words[0], number(), number())
        say("end ok")
    except (OSError, ValueError, RuntimeError) as error:
        say("end", word_for(error))
