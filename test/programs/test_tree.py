"""What the builds and the manual take for granted about the source tree."""

import re
import unittest

from support import ROOT

LISTED = re.findall(r"^\w\S*", (ROOT / "utils/module-files.txt").read_text(), re.MULTILINE)

# Each room includes only itself and those before it.
WITHOUT_NS3 = [
    "model/scheduler", "model/scheduler/analysis", "model/scheduler/design", "model/age", "helper/files",
    "helper/result", "helper/report",
]
ROOMS = [
    *WITHOUT_NS3, "model/link", "model/radio", "model/policy", "model/cell", "model/queue", "model/tracer", "helper",
    "helper/study", "utils/command",
]
BARRED = {"model/tracer": {"model/policy", "model/cell"}}


def files(*patterns):
    return [path for pattern in patterns for path in ROOT.glob(pattern)]


def includes(path):
    """Three public headers have parts for programs with ns-3, which the library itself never compiles."""
    text = re.sub(r"#if AOI_WITH_NS3\n.*?#endif", "", path.read_text(), flags=re.DOTALL)
    return {name.rpartition("/")[2] for name in re.findall(r'#include "(.*)"', text)}


def room(path):
    """A room may sort its files into further folders."""
    folder = path.parent.relative_to(ROOT)
    return str(folder if str(folder) in ROOMS or len(folder.parts) < 3 else folder.parent)


class Tree(unittest.TestCase):
    def test_the_list_of_both_builds_has_every_source(self):
        self.assertCountEqual(
            [ROOT / name for name in LISTED if name.endswith(".cc")], files("model/**/*.cc", "helper/**/*.cc")
        )

    def test_public_headers_include_no_private_one(self):
        public = [ROOT / name for name in LISTED if name.endswith(".h")]
        private = {path.name for path in files("model/**/*.h", "helper/**/*.h") if path not in public}
        for header in public:
            self.assertTrue(header.name.startswith("aoi-"), header)
            self.assertFalse(includes(header) & private, header)

    def test_includes_point_one_way(self):
        code = files("model/**/aoi-*", "helper/**/aoi-*", "utils/command/*.h", "utils/command/*.cc")
        room_of = {path.name: room(path) for path in code}
        self.assertEqual(len(room_of), len(code), "two files have one name")
        for path in code:
            own = room_of[path.name]
            allowed = set(ROOMS[: ROOMS.index(own) + 1]) - BARRED.get(own, set())
            if own.startswith("model"):
                allowed = {other for other in allowed if other.startswith("model")}
            for name in includes(path):
                if name in room_of:
                    self.assertIn(room_of[name], allowed, f"{path} includes {name}")
                else:
                    self.assertNotIn(own, WITHOUT_NS3, f"{path} includes {name}")

    def test_the_tests_mirror_the_rooms(self):
        folders = {str(path.parent.relative_to(ROOT / "test")) for path in files("test/**/*-test.cc")}
        self.assertEqual(folders, {room.removeprefix("model/") for room in ROOMS[:-1]})

    def test_no_two_types_share_a_name(self):
        """The linker would merge their inline functions, which crashes only in a build without optimisation."""
        owner = {}
        for path in files("model/**/aoi-*", "helper/**/aoi-*"):
            text = re.sub(r"^namespace\n\{.*?^\} // namespace$", "", path.read_text(), flags=re.DOTALL | re.MULTILINE)
            inner = re.search(r"^namespace ns3::aoi::detail::(\w+)", text, re.MULTILINE)
            for name in re.findall(r"^(?:struct|class) (\w+)(?: final)?(?: : .*)?$", text, re.MULTILINE):
                self.assertEqual(owner.setdefault((inner and inner[1], name), path), path, name)
        self.assertGreater(len(owner), 100)

    def test_no_class_is_anothers_friend(self):
        for path in files("model/**/aoi-*", "helper/**/aoi-*"):
            self.assertNotRegex(path.read_text(), r"\bfriend (class|struct)", path)

    def test_the_tracer_knows_no_analysis(self):
        tracer = files(*(f"model/*/aoi-{name}.*" for name in ("age-tracer", "age-integrator", "measurement")))
        self.assertEqual(len(tracer), 6)
        for path in tracer + files("model/tracer/aoi-*"):
            self.assertFalse(includes(path) & {"aoi-analysis.h", "aoi-pattern.h", "aoi-schedulers.h"}, path)

    def test_the_manual_shows_compiled_code_only(self):
        for path in files("doc/*.rst"):
            self.assertNotRegex(path.read_text(), r"(code|code-block|sourcecode):: *c(pp|\+\+)", path)
