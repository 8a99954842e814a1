"""JSON that is no node-link graph: GeoJSON points, and tables as pandas writes them."""

import json
import re
from collections.abc import Container
from typing import Any

from minpac._core.assembly.faults import Fault, shown
from minpac._core.assembly.numerals import is_numeral
from minpac._core.assembly.options import FOR_POINTS, Options, enforce
from minpac._core.assembly.records import Account, ArcList, PointList, enforce_complete
from minpac.formats._columns import asked_title, named_pairs, plain_role
from minpac.formats._tables.cells import as_table
from minpac.formats._tables.kinds import parse

# CRS84, and the codes that the EPSG registry gives to latitude and longitude.
_DEGREES = re.compile(r"CRS84|EPSG\W+4[0-9]{3}\b", re.IGNORECASE)


def as_text(value: Any) -> str:
    """Write a value as text. networkx stores a node that is a tuple as a list."""
    if isinstance(value, list):
        return f"({', '.join(map(as_text, value))})"
    return value if isinstance(value, str) else json.dumps(value)


def not_node_link(keys: Container[str]) -> Fault:
    """Name the kind of JSON that these keys belong to."""
    if "elements" in keys:
        return Fault("this is Cytoscape's JSON; export the network as GraphML")
    if "adjacency" in keys:
        return Fault("this is networkx's adjacency JSON; save the graph with write_graphml")
    cause = "not node-link JSON: expected the keys 'nodes', and 'edges' or 'links'"
    return Fault(f"{cause}; save a table or a matrix as CSV, and a graph as GraphML")


def read_other_json(value: Any, options: Options) -> ArcList | PointList:
    """Read a value whose numbers are still the text that was typed."""
    if isinstance(value, dict) and value.get("type") in (
        "FeatureCollection",
        "Feature",
        "MultiPoint",
    ):
        return _read_geojson(value, options)
    rows = (
        [as_text(cell) if cell is not None else "" for cell in row] for row in _rows(value, options)
    )
    return parse(as_table(rows), options)


def _rows(value: Any, options: Options) -> list[list[Any]]:
    if isinstance(value, dict) and isinstance(value.get("columns"), list) and "data" in value:
        value = [value["columns"], *value["data"]] if isinstance(value["data"], list) else None
    elif isinstance(value, dict) and _are_columns(value):
        columns = {t: dict(enumerate(c)) if isinstance(c, list) else c for t, c in value.items()}
        if all(isinstance(column, dict) for column in columns.values()):
            index = dict.fromkeys(key for column in columns.values() for key in column)
            enforce(options.limits, "arcs", len(index) * len(columns) / 10)
            value = [list(columns), *([c.get(key) for c in columns.values()] for key in index)]
    if isinstance(value, list) and value and all(isinstance(row, dict) for row in value):
        titles = list(dict.fromkeys(title for row in value for title in row))
        enforce(options.limits, "arcs", len(value) * len(titles) / 10)
        return [titles, *([row.get(title) for title in titles] for row in value)]
    if isinstance(value, list) and value and all(isinstance(row, list) for row in value):
        return value
    raise not_node_link(value if isinstance(value, dict) else ())


def _are_columns(value: dict[str, Any]) -> bool:
    """Tell a table from a dictionary of neighbours, whose inner keys are its outer ones."""
    first = next(iter(value.values()), None)
    numbered = isinstance(first, dict) and "0" in first and not first.keys() & value.keys()
    return numbered or bool(named_pairs(list(value)))


def _read_geojson(collection: dict[str, Any], options: Options) -> PointList:
    options.allow("GeoJSON points", "name", "coordinates", *FOR_POINTS)
    if options.coordinates not in (None, ("x", "y"), ("x", "y", "z")):
        raise Fault("for GeoJSON, --coordinates is x,y or x,y,z, and takes positions as lengths")
    features = collection.get("features", [{"geometry": collection} | collection])
    if not isinstance(features, list):
        raise Fault("the features are not a list")
    places, properties = [], []
    for number, feature in enumerate(features, 1):
        for place in _places(feature, number):
            places.append(list(map(as_text, place)))
            own = feature.get("properties")
            own = own if isinstance(own, dict) else {}
            properties.append(own | {"id": feature["id"]} if "id" in feature else own)
    if options.range is None:
        enforce_complete(options.limits, len(places), 0)
    enforce(options.limits, "vertices", len(places))

    account = Account("GeoJSON points")
    names = _names(properties, options.name, account)
    system = collection.get("crs")
    if not options.coordinates and (system is None or _DEGREES.search(json.dumps(system))):
        metric, order = "haversine", [1, 0]
        account.meanings["positions"] = "as longitude, latitude"
    else:
        metric, order = (
            "euclidean",
            list(range(min([len(options.coordinates or "xyz"), *map(len, places)]))),
        )
        account.meanings["positions"] = "as lengths"
        sizes = (abs(float(x)) if is_numeral(x) else 0 for place in places for x in place[:2])
        if not options.coordinates and max(sizes, default=0) <= 180:
            account.notes.append("took the crs for a flat map; if it is in degrees, remove it")
    if any(len(place) > len(order) for place in places):
        account.notes.append("distances run along the ground; the heights are not used")
    axes = [[place[axis] for place in places] for axis in order]
    return PointList(
        names=names, lines=[0] * len(places), axes=axes, metric=metric, account=account
    )


def _places(feature: Any, number: int) -> list[list[Any]]:
    geometry = feature.get("geometry") if isinstance(feature, dict) else None
    kind = geometry.get("type") if isinstance(geometry, dict) else None
    if geometry is None or kind not in ("Point", "MultiPoint"):
        cause = f"the geometry of feature {number} is {shown(kind)}, and only points are read"
        raise Fault(f"{cause}; export the points alone, or the links as source, target, weight")
    places = [geometry.get("coordinates")] if kind == "Point" else geometry.get("coordinates")
    if not isinstance(places, list) or not all(isinstance(p, list) and len(p) > 1 for p in places):
        raise Fault(f"feature {number} lacks its coordinates")
    return places


def _names(properties: list[dict[str, Any]], asked: str | None, account: Account) -> list[str]:
    titles = list(dict.fromkeys(title for own in properties for title in own))
    usual = [title for title in titles if plain_role(title) == "name"][:10]
    for title in usual if asked is None else [asked_title(titles, "name", asked, 0)]:
        names = [as_text(own[title]) for own in properties if own.get(title) is not None]
        if len(set(names)) == len(properties):
            account.meanings["name"] = shown(title)
            account.leave_out("attribute", [other for other in titles if other != title])
            return names
    if asked is not None:
        raise Fault(f"--name {shown(asked)} is missing or repeated among the features")
    account.leave_out("attribute", titles)
    return [str(number) for number in range(1, len(properties) + 1)]
