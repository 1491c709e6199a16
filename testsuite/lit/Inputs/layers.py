"""Fails if a file includes a layer that its own does not use."""
import re
import sys
from pathlib import Path


def below(layer):
    uses = re.search(r"USES ([\w ]+)", Path("lib", layer, "CMakeLists.txt").read_text())
    return {layer}.union(*map(below, uses[1].split() if uses else []))


for folder in Path("lib").iterdir():
    allowed = below(folder.name)
    for path in [*folder.rglob("*.*"), *Path("include/termcheck", folder.name).glob("*")]:
        for layer in re.findall(r'#include "termcheck/(\w+)/', path.read_text()):
            if layer not in allowed:
                sys.exit(f"{path} includes the layer {layer}")
