"""The examples that ns-3's test.py runs, shortened for debug builds.

Each entry is the command, whether to run it, and whether to run it under valgrind.
"""

cpp_examples = [
    ("aoi-uplink --duration=30", "True", "True"),
    ("aoi-downlink --duration=20", "True", "True"),
    ("aoi-own-pattern", "True", "True"),
    ("aoi-massive --nodes=32", "True", "False"),
    ("aoi-study --nodes=5 --transmissions=2000 --runs=1", "True", "True"),
    ("aoi-factory --machines=2 --vehicles=1 --transmissions=2000", "True", "False"),
    ("aoi-own-policy --duration=3000", "True", "True"),
    ("aoi-learning --duration=10", "True", "False"),
    ("aoi-own-radio --nodes=2", "True", "True"),
    ("aoi-wake-up-energy --nodes=10 --duration=20", "True", "True"),
    ("aoi-battery-life --nodes=4 --transmissions=1000", "True", "True"),
    ("aoi-lora-disc --nodes=50 --duration=2000", "True", "True"),
    ("aoi-bursty-loss --duration=5", "True", "True"),
    ("aoi-tracing --duration=3", "True", "True"),
    ("aoi-mm1-queue --duration=5", "True", "True"),
    ("aoi-sixlowpan --duration=10", "True", "False"),
    ("aoi-wifi --duration=0.1", "True", "False"),
    ("aoi-fresh-queues --duration=0.1", "True", "False"),
    ("aoi-lr-wpan --duration=2", "True", "False"),
]
