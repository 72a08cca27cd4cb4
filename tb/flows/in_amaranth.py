"""Puts one side of a wrapped core between Amaranth's own FIFOs, and has Amaranth write the design.

Its top module has the bare core's ports, so that the core's bench can drive it.
Arguments: the wrapper's class, the new module's name, and the ports as JSON.
"""

import json
import sys
from pathlib import Path

from amaranth import ClockDomain, DomainRenamer, Module, Signal, Value
from amaranth.back import verilog
from amaranth.build.plat import Platform
from amaranth.lib import fifo, wiring

import inner_amaranth


class BarePlatform(Platform):
    resources = connectors = required_tools = []

    def toolchain_prepare(self, fragment, name, **kwargs):
        raise NotImplementedError


class_name, module, ports = sys.argv[1], sys.argv[2], json.loads(sys.argv[3])
pads = {port["name"]: Signal(port["bits"], name=port["name"]) for port in ports}
has_two_clocks = "m_clk" in pads
# Neither is "sync", so a wrapper that ignored its arguments would fail.
names = {"sink": "near", "source": "far" if has_two_clocks else "near"}

m = Module()
domains = {name: ClockDomain(name) for name in names.values()}
m.domains += domains.values()
more = {"source_domain": names["source"]} if has_two_clocks else {}
m.submodules.core = core = getattr(inner_amaranth, class_name)(domain=names["sink"], **more)

ends, payloads = {}, {}
for end in ("sink", "source"):
    inner = getattr(core, end)
    queue = fifo.SyncFIFO(width=len(Value.cast(inner.payload)), depth=4)
    m.submodules[f"{end}_queue"] = DomainRenamer(names[end])(queue)
    near, far = (queue.r_stream, queue.w_stream) if end == "sink" else (queue.w_stream, queue.r_stream)
    wiring.connect(m, inner, near)
    ends[end], payloads[end] = far, inner.payload.shape()(far.payload)

for port in ports:
    pad, end, field = pads[port["name"]], port["end"], port["field"]
    if port["role"] == "stream":
        signal = getattr(ends[end] if field in ("valid", "ready") else payloads[end], field)
    elif port["role"] == "other":
        signal = getattr(core, field)
    else:
        signal = domains[names[end]].clk if port["role"] == "clock" else domains[names[end]].rst
    if port["isInput"]:
        m.d.comb += signal.eq(~pad if port["role"] == "low reset" else pad)
    else:
        m.d.comb += pad.eq(signal)

platform = BarePlatform()
Path(f"{module}.v").write_text(verilog.convert(m, name=module, platform=platform, ports=list(pads.values())))
print("\n".join(platform.extra_files))
