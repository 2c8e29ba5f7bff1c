"""Times a 200 x 5,000 road matrix beside networkx, checks that the two agree, and shows how our time grows.

networkx searches from a few of the sites, and its time is scaled to all of them; building its graph is not counted.
Our time includes building the network and its index, and snapping.
"""

import argparse
import json
import subprocess
import tempfile
import time
from pathlib import Path

import networkx as nx

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "bench" / "road_matrix"


def ours(edges: int, threads: int, *problem: Path) -> dict[str, float]:
    output = subprocess.run([PROGRAM, str(edges), str(threads), *problem], check=True, stdout=subprocess.PIPE).stdout
    result: dict[str, float] = json.loads(output)
    print(
        f"ambuplan, {result['edges']:,} edges, {threads} thread(s): {result['seconds']:.2f} s, "
        f"of which {result['build_seconds']:.2f} s to build"
    )
    return result


def peer(problem: Path, sites: int) -> tuple[float, float]:
    """Seconds for each site, and the largest difference from our times in seconds."""
    graph = nx.DiGraph()
    rows: dict[int, dict[int, float]] = {}
    with problem.open() as lines:
        for kind, start, end, minutes in map(str.split, lines):
            if kind == "arc":
                graph.add_edge(int(start), int(end), weight=float(minutes))
            else:
                rows.setdefault(int(start), {})[int(end)] = float(minutes)
    timed = list(rows.items())[:sites]
    seconds = difference = 0.0
    for site, row in timed:
        began = time.perf_counter()
        reached = nx.single_source_dijkstra_path_length(graph, site)
        seconds += time.perf_counter() - began
        difference = max(difference, *(60 * abs(reached[point] - minutes) for point, minutes in row.items()))
    return seconds / len(timed), difference


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=1_000_000)
    parser.add_argument("--peer-sites", type=int, default=5, choices=range(1, 11))
    parser.add_argument("--growth", action="store_true", help="time a tenth and ten times the size, not networkx")
    args = parser.parse_args()

    if args.growth:
        small, middle, large = (ours(edges, 2)["seconds"] for edges in (args.edges // 10, args.edges, args.edges * 10))
        print(f"ten times the edges takes {middle / small:.1f} and then {large / middle:.1f} times as long")
        return
    with tempfile.TemporaryDirectory() as folder:
        problem = Path(folder) / "problem.txt"
        result = ours(args.edges, 1, problem)
        per_site, difference = peer(problem, args.peer_sites)
    seconds = per_site * result["sites"]
    print(f"networkx {nx.__version__}: {seconds:.0f} s, {seconds / result['seconds']:.0f} times as long")
    print(f"the largest difference in a travel time is {difference:.3f} s")
    if difference > 1:
        raise SystemExit("the times disagree")


if __name__ == "__main__":
    main()
