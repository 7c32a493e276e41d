"""Tables that the command derives from positions."""

import csv
import io
import math

from support import ProgramTest


class Geometry(ProgramTest):
    def links(self, *arguments):
        self.stderr = self.aoi("design", *arguments, "--exportSources=t.csv").stderr
        rows = csv.DictReader(io.StringIO(self.read("t.csv")))
        return {row["name"]: (float(row["mean_service"]), float(row["drop_probability"])) for row in rows}

    def test_the_table_can_be_saved(self):
        self.write("places.csv", "name,x,y,weight\nnear,10,0,1\nfar,0,6000,3\n")
        links = self.links("--positions=places.csv", "--payload=20")
        self.assert_close(links["near"][0], 0.056576)
        self.assertGreater(links["far"][0], 0.1)
        placed = self.json("design", "--positions=places.csv", "--payload=20")
        del placed["positions"]
        self.assertEqual(self.json("design", "--sources=t.csv"), placed)
        self.assertEqual(len(self.links("--discRadius=1000", "--nodes=50")), 50)

    def test_a_fixed_spreading_factor_has_the_outage_of_868_mhz(self):
        self.write("places.csv", "name,x,y\na,5000,400\n")
        links = self.links("--positions=places.csv", "--baseStation=2000,400", "--spreadingFactor=12")
        loss = 20 * math.log10(4 * math.pi * 868e6 / 299792458) + 30 * math.log10(3000)
        self.assert_close(links["a"][1], 1 - math.exp(-(10 ** ((-136 - 13 + loss) / 10))), 1e-6)

    def test_degrees_give_the_links_of_their_distances(self):
        # On the equator, a degree of longitude is 1/360 of WGS84's circumference.
        self.write("degrees.csv", "name,lat,lon\na,0,10.03\n")
        self.write("metres.csv", f"name,x,y\na,{2 * math.pi * 6378137 * 0.03 / 360},0\n")
        self.assert_close(
            self.links("--positions=degrees.csv", "--baseStation=0,10,20")["a"][1],
            self.links("--positions=metres.csv", "--baseStation=0,0,20")["a"][1],
            1e-6,
        )

    def test_metres_that_look_like_degrees_get_a_warning(self):
        self.write("places.csv", "x,y\n45.1885,5.7245\n45.2001,5.7412\n45.1932,5.7101\n")
        self.links("--positions=places.csv")
        self.assertIn("degrees", self.stderr)

    def test_unreachable_nodes_are_refused_or_listed(self):
        self.write("places.csv", "name,x\nnear,1000\nmoon,1e6\nfar,3000\n")
        hata = ("--positions=places.csv", "--lossModel=ns3::OkumuraHataPropagationLossModel")
        self.assert_refused("above the ground", "design", *hata)
        hata += ("--baseStation=0,0,30", "--nodeHeight=1.5")
        self.write("z.csv", "x,z\n500,0\n")
        self.assert_refused("no heights of their own", "design", "--positions=z.csv", "--nodeHeight=2")
        self.assert_refused("'moon' (row 2) is out of range", "design", *hata)
        links = self.links(*hata, "--skipUnreachable")
        self.assertIn("moon", self.stderr)
        self.assertEqual({name: f"{link[1]:.3}" for name, link in links.items()}, {"near": "0.0955", "far": "0.454"})

    def test_rows_that_lose_everything_are_refused_or_listed(self):
        self.write("real.csv", "mean_service,pdr\n1,1\n1,0\n1,0.5\n")
        self.write("other.csv", "mean_service,pdr\n1,1\n1,0.5\n1,0\n")
        self.assert_refused("skipUnreachable", "design", "--sources=real.csv")
        self.assertEqual(self.links("--sources=real.csv", "--skipUnreachable"), {"1": (1, 0), "3": (1, 0.5)})
        refusal = self.aoi("simulate", "--sources=real.csv", "--assume=other.csv", "--skipUnreachable", status=2)
        self.assertIn("the same sources", refusal.stderr)
