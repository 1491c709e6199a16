"""Configures lit. `--param build=FOLDER` names the build to test; the default is build/."""
import os
import re
import shlex
import shutil
from pathlib import Path

import lit.formats

here = Path(__file__).resolve().parent
root = here.parent.parent
build = Path(lit_config.params.get("build", root / "build")).resolve()
cache = dict(re.findall(r"(?m)^(\w+):\w+=(.*)$", (build / "CMakeCache.txt").read_text()))

config.name = "termcheck"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".fl", ".smt2", ".ari", ".itrs", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = str(here)
config.test_exec_root = str(build / "testsuite" / "lit")

# FileCheck, not and split-file are in the bin/ of the LLVM that the build uses.
llvm_tools = Path(cache["LLVM_DIR"]).resolve().parents[2] / "bin"
config.environment["PATH"] = os.pathsep.join([str(llvm_tools), os.environ["PATH"]])

config.substitutions += [
    (name, shlex.quote(str(path)))
    for name, path in {
        "%termcheck": build / "bin" / "termcheck",
        "%examples": root / "testsuite" / "examples",
        "%root": root,
        "%build": build,
        "%cxx": cache.get("CMAKE_CXX_COMPILER", "c++"),
    }.items()
]
# `%exits 2 COMMAND` succeeds if the command's status is exactly 2.
config.substitutions.append(
    ("%exits", """sh -c 'wanted=$1; shift; "$@"; test $? = "$wanted"' exits"""))

for program in ["coqc", "cvc5", "dot", "dpkg-shlibdeps", "git", "nvim"]:
    if shutil.which(program):
        config.available_features.add(program)
if cache["TERMCHECK_SANITIZERS"]:
    config.available_features.add("sanitizers")
