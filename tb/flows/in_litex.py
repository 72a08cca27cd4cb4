"""Puts one side of a wrapped core between LiteX's own buffers, and has LiteX write the design.

Its top module has the bare core's ports, so that the core's bench can drive it.
Arguments: the wrapper's class, the new module's name, and the ports as JSON.
"""

import json
import sys

from litex.build.generic_platform import Pins
from litex.build.sim import SimPlatform
from litex.gen import LiteXModule
from litex.soc.interconnect import stream
from migen import ClockDomain, ClockDomainsRenamer

import inner_litex

class_name, module, ports = sys.argv[1], sys.argv[2], json.loads(sys.argv[3])
platform = SimPlatform("sim", [(port["name"], 0, Pins(port["bits"])) for port in ports])
pads = {port["name"]: platform.request(port["name"]) for port in ports}
has_two_clocks = "m_clk" in pads
# Neither is "sys", so a wrapper that ignored its arguments would fail.
names = {"sink": "near", "source": "far" if has_two_clocks else "near"}

top = LiteXModule()
domains = {name: ClockDomain(name) for name in names.values()}
top.clock_domains += domains.values()
more = {"source_domain": names["source"]} if has_two_clocks else {}
top.core = core = getattr(inner_litex, class_name)(platform, clock_domain=names["sink"], **more)

# The bench gives the encoder only full beats, which a stream without `keep` must mean too.
layout = core.sink.description.payload_layout
is_bare = class_name.endswith("Encoder")
layout = [field for field in layout if not (is_bare and field[0] == "keep")]
top.before = ClockDomainsRenamer(names["sink"])(stream.Buffer(layout))
top.after = ClockDomainsRenamer(names["source"])(stream.SyncFIFO(core.source.description, 4))
top.pipeline = stream.Pipeline(top.before, core, top.after)
ends = {"sink": top.before.sink, "source": top.after.source}

for port in ports:
    pad, domain, field = pads[port["name"]], domains[names[port["end"]]], port["field"]
    if is_bare and port["name"] == "s_axis_tkeep":
        continue
    if port["role"] == "stream":
        signal = getattr(ends[port["end"]], field)
    elif port["role"] == "other":
        signal = getattr(core, field)
    else:
        signal = domain.clk if port["role"] == "clock" else domain.rst
    if port["isInput"]:
        top.comb += signal.eq(~pad if port["role"] == "low reset" else pad)
    else:
        top.comb += pad.eq(signal)

platform.get_verilog(top.get_fragment(), name=module).write(f"{module}.v")
print("\n".join(source[0] for source in platform.sources))
