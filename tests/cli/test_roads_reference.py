"""--roads on real extracts, against networkx on a graph that this file builds from the rules in docs/travel.md."""

import math
import random
from itertools import pairwise

import networkx as nx
import osmium
import pandas as pd
import pytest

CLASS_KMH = {
    **{"motorway": 100, "trunk": 80, "primary": 60, "secondary": 50, "tertiary": 40},
    **{"motorway_link": 60, "trunk_link": 50, "primary_link": 40, "secondary_link": 40, "tertiary_link": 30},
    **{"unclassified": 40, "residential": 30, "road": 30, "service": 15, "living_street": 10},
}
TOLERANCE_SECONDS = 1


def first(tags, *keys):
    return next((tags[key] for key in keys if key in tags), None)


def permitted(tags, otherwise):
    if tags.get("emergency") == "yes" or first(tags, "bus", "psv") in ("yes", "designated"):
        return True
    access = first(tags, "motorcar", "motor_vehicle", "vehicle", "access")
    return otherwise if access is None else access not in ("no", "private", "agricultural", "forestry")


def kmh_of(tags):
    limit = first(tags, "maxspeed", "maxspeed:type")
    if limit is None:
        return CLASS_KMH.get(tags["highway"], 15 if tags["highway"] == "track" else 10)
    limit = limit.replace("US:urban", "25 mph")
    return min(float(item.removesuffix("mph")) for item in limit.split(";")) * (1.609344 if "mph" in limit else 1)


def km_between(start, end):
    (lat1, lon1), (lat2, lon2) = map(math.radians, start), map(math.radians, end)
    return 6371.0088 * math.hypot(lat2 - lat1, (lon2 - lon1) * math.cos((lat1 + lat2) / 2))


def reference_network(file):
    """The main network, with minutes on its arcs, and the location of each node that a place would snap to."""
    graph, locations, barriers, no_frontage = nx.MultiDiGraph(), {}, set(), set()
    for item in osmium.FileProcessor(file, osmium.osm.NODE | osmium.osm.WAY):
        tags = dict(item.tags)
        if item.is_node():
            locations[item.id] = (item.lat, item.lon)
            if "barrier" in tags and not permitted(tags, tags["barrier"] not in ("bollard", "block", "fence", "wall")):
                barriers.add(item.id)
            continue
        highway = tags.get("highway")
        opened = highway in ("track", "pedestrian", "footway", "path") and first(tags, "motorcar", "motor_vehicle")
        if not (highway in CLASS_KMH or opened) or not permitted(tags, True) or tags.get("area") == "yes":
            continue
        implied = highway == "motorway" or tags.get("junction") in ("roundabout", "circular")
        oneway = first(tags, "oneway:vehicle", "oneway") or ("yes" if implied else "no")
        nodes = [node.ref for node in item.nodes]
        if highway.startswith("motorway") or tags.get("tunnel") == "yes":
            no_frontage.update(nodes)
        for start, end in pairwise(nodes):
            if start in locations and end in locations and not barriers & {start, end}:
                minutes = 60 * km_between(locations[start], locations[end]) / kmh_of(tags)
                if oneway != "-1":
                    graph.add_edge(start, end, weight=minutes)
                if oneway not in ("yes", "true", "1"):
                    graph.add_edge(end, start, weight=minutes)
    main = max(nx.strongly_connected_components(graph), key=len)
    box = osmium.FileProcessor(file).header.box()
    inside = [node for node in main if not box.valid() or box.contains(osmium.osm.Location(*locations[node][::-1]))]
    return graph, {node: locations[node] for node in sorted(set(inside) - no_frontage)}


@pytest.mark.parametrize("extract", ["andorra.osm.pbf", "monaco.osm.gz", "san_francisco_north.osm"])
def test_times_agree_with_networkx(run, shared, tmp_path, extract):
    file = shared / "data/osm" / extract
    graph, locations = reference_network(file)
    nodes = random.Random(1).sample(list(locations), 220)
    for name, chosen in [("stations", nodes[:20]), ("points", nodes[20:])]:
        places = pd.DataFrame([(node, *locations[node]) for node in chosen], columns=["id", "lat", "lon"])
        places.to_csv(tmp_path / f"{name}.csv", index=False)
    places = ["--stations", "stations.csv", "--points", "points.csv"]
    run("travel-times", *places, "--roads", file, "--turnout", 0, "--out", "times.csv", cwd=tmp_path)

    times = pd.read_csv(tmp_path / "times.csv")
    reached = {site: nx.single_source_dijkstra_path_length(graph, site) for site in nodes[:20]}
    seconds_off = [60 * abs(minutes - reached[site][point]) for site, point, minutes in times.itertuples(index=False)]
    print(f"{extract}: at most {max(seconds_off):.2f} s off, on drives of up to {times.minutes.max():.0f} minutes")
    assert len(seconds_off) == 4000
    assert all(off <= TOLERANCE_SECONDS for off in seconds_off)
