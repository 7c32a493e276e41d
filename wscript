# -*- mode: python -*-
"""Builds the module in a waf tree (ns-3.35), from the lists that CMake reads too."""

import re
from typing import Any, List, Set

DEPENDENCIES = ["core", "network", "mobility", "propagation", "energy", "stats"]

BOOST_PROBE = """
#include <boost/math/distributions/students_t.hpp>
#include <boost/random/gamma_distribution.hpp>
int main() { return 0; }
"""

ICONV_PROBE = """
#include <iconv.h>
int main() { return iconv_close(iconv_open("UTF-8", "UTF-16LE")); }
"""


def read_list(context: Any, path: str) -> List[str]:
    lines = context.path.find_node(path).read().splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def configure(conf: Any) -> None:
    if conf.path.name != "aoi":
        conf.fatal(
            "ns-3 needs this module's folder to be named aoi. "
            f"Rename contrib/{conf.path.name} to contrib/aoi, and configure again."
        )
    if not conf.check_cxx(
        fragment="static_assert(__cplusplus >= 201703L); int main() { return 0; }",
        msg="Checking for C++17 (for aoi)",
        mandatory=False,
    ):
        conf.fatal("aoi needs C++17. Configure with --cxx-standard=-std=c++17.")
    if not conf.check_cxx(fragment=BOOST_PROBE, msg="Checking for Boost (for aoi)", mandatory=False):
        conf.fatal(
            "aoi needs the headers of Boost.Math and Boost.Random. Install Boost (Debian and "
            "Ubuntu: apt-get install libboost-dev), or add its include folder to CXXFLAGS."
        )
    # glibc has iconv built in. On macOS and the BSDs it is a library of its own.
    if not conf.check_cxx(fragment=ICONV_PROBE, msg="Checking for iconv (for aoi)", mandatory=False):
        conf.check_cxx(fragment=ICONV_PROBE, lib="iconv", uselib_store="AOI_ICONV")
    conf.env["AOI_HAS_JSON"] = conf.check_cxx(
        fragment="#include <nlohmann/json.hpp>\nint main() { return nlohmann::ordered_json().size(); }",
        msg="Checking for nlohmann-json (for aoi)",
        mandatory=False,
    )
    conf.report_optional_feature(
        "aoi-json", "aoi result files", bool(conf.env["AOI_HAS_JSON"]), "nlohmann-json not found"
    )


def enabled_modules(bld: Any) -> Set[str]:
    """waf adds the dependencies of the enabled modules only after it has read this file."""
    found: Set[str] = set()
    pending = list(bld.env["NS3_ENABLED_MODULES"])
    while pending:
        name = pending.pop()
        if name.startswith("ns3-") and name[4:] not in found:
            found.add(name[4:])
            pending += bld.get_tgen_by_name(name).use
    return found


def build(bld: Any) -> None:
    enabled = enabled_modules(bld)
    files, dependencies = [], list(DEPENDENCIES)
    for line in read_list(bld, "utils/module-files.txt"):
        name, *modules = line.split()
        if enabled.issuperset(modules):
            files.append(name)
            dependencies += modules
    module = bld.create_ns3_module("aoi", dependencies)
    module.source = [name for name in files if name.endswith(".cc")]
    module.use.append("AOI_ICONV")
    (version,) = re.findall(r"aoi_version ([\d.]+)", bld.path.find_node("CMakeLists.txt").read())
    module.env.append_value(
        "DEFINES",
        [
            f"AOI_HAS_JSON={int(bool(bld.env['AOI_HAS_JSON']))}",
            f"AOI_TAPS_DSR={int('dsr' in enabled)}",
            f'AOI_VERSION="{version}"',
            f'AOI_NS3_VERSION="{bld.srcnode.find_node("VERSION").read().strip()}"',
        ],
    )

    headers = bld(features="ns3header")
    headers.module = "aoi"
    headers.source = [name for name in files if name.endswith(".h")]

    tests = bld.create_ns3_module_test_library("aoi")
    tests.source = ["test/aoi-test-suite.cc"]

    if bld.env["ENABLE_EXAMPLES"]:
        for line in read_list(bld, "examples/examples.txt"):
            name, *modules = line.split()
            example = bld.create_ns3_program(name, ["aoi", *modules])
            example.source = f"examples/{name}.cc"
