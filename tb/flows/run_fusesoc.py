"""Runs FuseSoC from checkouts, which lack the version files that installing them would write."""

import sys
from types import SimpleNamespace

for name in ("fusesoc.version", "okonomiyaki._version"):
    sys.modules[name] = SimpleNamespace(version="0", __version__="0")

from fusesoc.main import main

main()
