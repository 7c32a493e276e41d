"""What the builds and the manual take for granted about the source tree."""

import re
import unittest

from support import ROOT

LISTED = [line for line in (ROOT / "utils/module-files.txt").read_text().splitlines() if line and line[0] != "#"]


def files(*patterns):
    return [path for pattern in patterns for path in ROOT.glob(pattern)]


def includes(path):
    return {name.rpartition("/")[2] for name in re.findall(r'#include "(.*)"', path.read_text())}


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
        scheduler = {path.name for path in files("model/scheduler/**/*.h")}
        for path in files("model/scheduler/**/aoi-*"):
            self.assertLessEqual(includes(path), scheduler, path)
        helpers = {path.name for path in files("helper/*.h")}
        for path in files("model/**/aoi-*"):
            self.assertFalse(includes(path) & helpers, path)

    def test_the_tracer_knows_no_analysis(self):
        for path in files("model/age/aoi-age-tracer.*", "model/age/aoi-age-integrator.*", "model/age/aoi-measurement.*"):
            self.assertFalse(includes(path) & {"aoi-analysis.h", "aoi-pattern.h", "aoi-schedulers.h"}, path)

    def test_the_manual_shows_compiled_code_only(self):
        for path in files("doc/*.rst"):
            self.assertNotRegex(path.read_text(), r"(code|code-block|sourcecode):: *c(pp|\+\+)", path)
