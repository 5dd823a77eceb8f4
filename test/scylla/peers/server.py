"""Runs functions on Wasmtime as ScyllaDB's source says that it does. It is not ScyllaDB.

Each line of stdin is a JSON request, and gets a line in answer. Values are CQL bytes in hex.
"""

import ctypes
import json
import re
import struct
import sys

import wasmtime
from wasmtime import _ffi as ffi

PAGE = 65536
MEMORY_LIMIT = 2 * 1024 * 1024
CACHE_LIMIT = 1024 * 1024
NATIVE_STACK = 128 * 1024
UNPACKED = {
    "boolean": ">?",
    "tinyint": ">b",
    "smallint": ">h",
    "int": ">i",
    "bigint": ">q",
    "float": ">f",
    "double": ">d",
}
SYMBOL_TABLE = 2
FUNCTION_SYMBOL = re.compile(rb"(?:wasm\[0\]::function\[|_wasm_function_)(\d+)")
STACK_SUBTRACTION = re.compile(rb"\x48\x83\xec(.)|\x48\x81\xec(....)", re.DOTALL)
# Wasmtime 8 has an older API, in which a host cannot supply memory.
IS_RECENT = hasattr(wasmtime.Store, "set_fuel")


class JunkMemory:
    """Like ScyllaDB's memory, it is never zeroed, and it moves whenever it grows."""

    alive = {}
    made = 0

    def __init__(self, size):
        self.block = b""
        self.resize(size)

    def resize(self, size):
        block = (ctypes.c_ubyte * size)()
        ctypes.memset(block, 0xC7, size)
        ctypes.memmove(block, self.block, len(self.block))
        self.block = block

    @classmethod
    def install(cls, config):
        @ffi.wasmtime_memory_get_callback_t
        def get(key, size, largest):
            block = cls.alive[key].block
            size[0], largest[0] = len(block), MEMORY_LIMIT
            return ctypes.addressof(block)

        @ffi.wasmtime_memory_grow_callback_t
        def grow(key, size):
            cls.alive[key].resize(size)
            return 0

        @ctypes.CFUNCTYPE(None, ctypes.c_void_p)
        def release(key):
            del cls.alive[key]

        @ffi.wasmtime_new_memory_callback_t
        def create(_env, _type, minimum, _maximum, _reserved, _guard, memory):
            cls.made += 1
            cls.alive[cls.made] = cls(minimum)
            memory[0] = ffi.wasmtime_linear_memory_t(cls.made, get, grow, release)
            return 0

        cls.creator = ffi.wasmtime_memory_creator_t(new_memory=create)
        cls.callbacks = (get, grow, release, create)
        ffi.wasmtime_config_host_memory_creator_set(config, ctypes.byref(cls.creator))


def make_engine():
    config = wasmtime.Config()
    config.consume_fuel = True
    raw = config.ptr() if IS_RECENT else config._ptr
    ffi.wasmtime_config_max_wasm_stack_set(raw, NATIVE_STACK)
    ffi.wasmtime_config_static_memory_maximum_size_set(raw, 0)
    ffi.wasmtime_config_dynamic_memory_guard_size_set(raw, 0)
    if IS_RECENT:
        ffi.wasmtime_config_dynamic_memory_reserved_for_growth_set(raw, 0)
        ffi.wasmtime_config_memory_init_cow_set(raw, False)
        JunkMemory.install(raw)
    return wasmtime.Engine(config)


class Instance:
    """It gets its fuel once."""

    def __init__(self, module, fuel):
        self.fuel = fuel
        self.store = wasmtime.Store(ENGINE)
        self.store.set_limits(memory_size=MEMORY_LIMIT)
        (self.store.set_fuel if IS_RECENT else self.store.add_fuel)(fuel)
        self.store.set_wasi(wasmtime.WasiConfig())
        self.exports = LINKER.instantiate(self.store, module).exports(self.store)
        self.memory = self.exports["memory"]

    def used(self):
        return self.fuel - self.store.get_fuel() if IS_RECENT else self.store.fuel_consumed()

    def address(self, offset, size):
        assert offset + size <= self.memory.data_len(self.store), "a value lies outside memory"
        return ctypes.addressof(self.memory.data_ptr(self.store).contents) + offset

    def read(self, offset, size):
        return ctypes.string_at(self.address(offset, size), size)

    def invoke(self, name, *values):
        return self.exports[name](self.store, *values)

    def pack(self, value):
        if value is None:
            return -1 << 32 | self.memory.data_len(self.store)
        assert self.read(self.exports["_scylla_abi"].value(self.store), 4) == b"\2\0\0\0"
        offset = self.invoke("_scylla_malloc", len(value))
        ctypes.memmove(self.address(offset, len(value)), value, len(value))
        return len(value) << 32 | offset

    def unpack(self, packed):
        size, offset = packed >> 32, packed & 0xFFFFFFFF
        if size == -1:
            return None
        value = self.read(offset, size)
        self.invoke("_scylla_free", offset)
        return value


class Function:
    def __init__(self, name, module, parameters, result, calledOnNull, fuel):
        self.name, self.module, self.fuel = name, MODULES[module], fuel
        self.called_on_null = calledOnNull
        formats = {} if calledOnNull else UNPACKED
        self.formats = [formats.get(each) for each in parameters]
        self.result_format = formats.get(result)
        self.cached = None
        self.instances = 0

    def exchange(self, instance, values):
        def lower(value, form):
            if not form:
                return instance.pack(value)
            (number,) = struct.unpack(form, value)
            return int(number) if form == ">?" else number

        result = instance.invoke(self.name, *map(lower, values, self.formats))
        if self.result_format:
            return struct.pack(self.result_format, result)
        return instance.unpack(result)

    def call(self, row):
        if not self.called_on_null and None in row:
            return {"result": None}
        if not self.cached:
            self.cached = Instance(self.module, self.fuel)
            self.instances += 1
        instance, self.cached = self.cached, None
        values = [None if each is None else bytes.fromhex(each) for each in row]
        before = instance.used()
        try:
            result = self.exchange(instance, values)
        except (wasmtime.Trap, wasmtime.WasmtimeError) as trap:
            # The bindings of Wasmtime 8 forget this field for an exit.
            vars(trap).setdefault("_message", None)
            return {"trap": str(trap)}
        pages = instance.memory.size(instance.store)
        if (pages + 1) * PAGE <= CACHE_LIMIT:
            self.cached = instance
        return {
            "result": None if result is None else result.hex(),
            "fuel": instance.used() - before,
            "pages": pages,
            "instance": self.instances,
        }


def frame_sizes(module):
    """The native stack of each function by its index, read from its x86-64 prologue."""
    image = bytes(module.serialize())
    (start,), (size, count) = struct.unpack_from("<Q", image, 40), struct.unpack_from("<HH", image, 58)
    sections = [struct.unpack_from("<IIQQQQI", image, start + size * at) for at in range(count)]
    *_, symbols, length, link = next(each for each in sections if each[1] == SYMBOL_TABLE)
    sizes = {}
    for name, _, _, section, offset, _ in struct.iter_unpack("<IBBHQQ", image[symbols : symbols + length]):
        index = FUNCTION_SYMBOL.match(image, sections[link][4] + name)
        if index:
            code = sections[section][4] + offset
            taken = STACK_SUBTRACTION.search(image, code, code + 80)
            # The return address and the frame pointer take the first 16 bytes.
            sizes[int(index[1])] = 16 + (int.from_bytes(taken[1] or taken[2], "little") if taken else 0)
    return sizes


def answer(request):
    if "frames" in request:
        return frame_sizes(MODULES[request["frames"]])
    if "compile" in request:
        MODULES.append(wasmtime.Module(ENGINE, wasmtime.wat2wasm(request["compile"])))
        return len(MODULES) - 1
    function = Function(**request["function"])
    return [function.call(row) for row in request["rows"]]


ENGINE = make_engine()
LINKER = wasmtime.Linker(ENGINE)
LINKER.define_wasi()
MODULES = []

for line in sys.stdin:
    print(json.dumps(answer(json.loads(line))), flush=True)
