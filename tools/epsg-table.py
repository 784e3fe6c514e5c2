#!/usr/bin/env python3
"""Writes Metro's table of coordinate systems from PROJ's copy of the EPSG dataset (Debian's proj-data).

usage: tools/epsg-table.py [/usr/share/proj/proj.db]

The table is gzipped text, a row to a line, with tabs between fields. Angles are in degrees and lengths in metres.

  system     code, datum, projection or "-", metres or degrees in a unit, axes ("en", "ws", ...), area
  compound   code, its horizontal system
  projection id, EPSG method, parameters as name=value
  datum      code, name, semi-major axis, inverse flattening or 0, prime meridian, area
  shift      datum, accuracy in metres, area, the way to WGS 84: Helmert's parameters (position vector: m, arc seconds, ppm),
             then what to add before them: arc seconds of longitude and latitude, and to the ellipsoid's two numbers
  name       a datum's name or alias in small letters and digits, the datum

An area is "west south east north".
"""
import gzip
import math
import re
import sqlite3
import sys
from collections import defaultdict, namedtuple
from pathlib import Path

TABLE = Path(__file__).resolve().parent.parent / "src/Metro.Maps/Import/Coordinates/epsg.tsv.gz"
WGS84 = 6326
WORLD = (-180, -90, 180, 90)
ARC_SECOND = math.pi / 648000

# Where the dataset states no accuracy, in metres: worse than any that it does state.
UNSTATED_ACCURACY = 999

OFFSET_METHODS = (9601, 9619)
LATITUDE_OFFSET, LONGITUDE_OFFSET = 8601, 8602
PARAMETERS = {
    "lat0": [8801, 8811, 8821], "lon0": [8802, 8812, 8822, 8830, 8833], "k": [8805, 8815, 8819, 1038],
    "x0": [8806, 8816, 8826], "y0": [8807, 8817, 8827], "lat1": [8818, 8823, 8832], "lat2": [8824],
    "azimuth": [8813, 1036], "skew": [8814], "height": [1039],
}
PARAMETER_NAMES = {code: name for name, codes in PARAMETERS.items() for code in codes}

Shift = namedtuple("Shift", "target accuracy area parameters")

db = sqlite3.connect(f"file:{sys.argv[1] if len(sys.argv) > 1 else '/usr/share/proj/proj.db'}?mode=ro", uri=True)
db.row_factory = sqlite3.Row
units = {row["code"]: row for row in db.execute("select * from unit_of_measure")}


def rows(table, condition="1"):
    return db.execute(f"select * from {table} where auth_name = 'EPSG' and {condition} order by code").fetchall()


def measure(value, unit):
    """A value in metres, degrees or as a plain ratio."""
    if unit == 9110:  # Degrees, minutes and seconds, written DDD.MMSSsss.
        degrees, digits = f"{abs(value):.12f}".split(".")
        return math.copysign(int(degrees) + int(digits[:2]) / 60 + float(f"{digits[2:4]}.{digits[4:]}") / 3600, value)
    factor = units[unit]["conv_factor"]
    if units[unit]["type"] == "angle":
        return value if factor is None else math.degrees(value * factor)
    return value * factor


def number(value, digits=12):
    return f"{value + 0.0:.{digits}g}"


def read_areas():
    """The box round each object's areas of use. West exceeds east where it spans the 180th meridian."""
    areas = {}
    for row in db.execute("""select u.object_table_name t, u.object_auth_name a, u.object_code c,
            west_lon, south_lat, east_lon, north_lat from usage u
            join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code where west_lon is not null
            order by u.code"""):
        key, box = tuple(row)[:3], tuple(row)[3:]
        old = areas.get(key, box)
        areas[key] = (min(old[0], box[0]), min(old[1], box[1]), max(old[2], box[2]), max(old[3], box[3]))
    return areas


areas = read_areas()
geodetic = {row["code"]: row for row in rows("geodetic_crs")}
meridians = {row["code"]: measure(row["longitude"], row["uom_code"]) for row in rows("prime_meridian")}
meridian_of = {row["code"]: meridians[row["prime_meridian_code"]] for row in rows("geodetic_datum")}


def ellipsoid_of(datum):
    """The semi-major axis, and the inverse flattening or 0."""
    row = db.execute("""select e.* from geodetic_datum d join ellipsoid e on e.auth_name = d.ellipsoid_auth_name
        and e.code = d.ellipsoid_code where d.auth_name = 'EPSG' and d.code = ?""", (datum,)).fetchone()
    a, b = row["semi_major_axis"], row["semi_minor_axis"]
    return measure(a, row["uom_code"]), row["inv_flattening"] or (a / (a - b) if b and a != b else 0)


def area_of(table, row):
    return areas.get((table, row["auth_name"], row["code"]), WORLD)


def area_text(area):
    return " ".join(map(number, area))


def overlap(a, b):
    """The common part of two areas, or None. One that spans the 180th meridian is cut only by latitude."""
    south, north = max(a[1], b[1]), min(a[3], b[3])
    if a[0] > a[2] or b[0] > b[2]:
        west, _, east, _ = min(a, b, key=lambda area: (area[2] - area[0]) % 360.001)
    else:
        west, east = max(a[0], b[0]), min(a[2], b[2])
        if west > east:
            return None
    return (west, south, east, north) if south <= north else None


def helmert(row):
    """Translations, position-vector rotations and scale, about the Earth's centre."""
    move = [measure(row[axis], row["translation_uom_code"]) for axis in ("tx", "ty", "tz")]
    if row["rx"] is None:
        return move + [0] * 8
    sign = -1 if re.search(r"Coordinate Frame|\(CF", row["method_name"]) else 1
    rx, ry, rz = (sign * math.radians(measure(row[axis], row["rotation_uom_code"])) for axis in ("rx", "ry", "rz"))
    scale = measure(row["scale_difference"], row["scale_difference_uom_code"])
    if row["px"] is not None:  # Molodensky-Badekas turns about a pivot, which comes to another translation.
        x, y, z = (measure(row[axis], row["pivot_uom_code"]) for axis in ("px", "py", "pz"))
        turned = (x - rz * y + ry * z, y + rz * x - rx * z, z - ry * x + rx * y)
        move = [t + p - (1 + scale) * q for t, p, q in zip(move, (x, y, z), turned)]
    return move + [rx / ARC_SECOND, ry / ARC_SECOND, rz / ARC_SECOND, scale * 1e6, 0, 0, 0, 0]


def offsets(row):
    """Offsets of longitude and latitude. Metro counts from Greenwich first, so a change of prime meridian is none."""
    given = {row[f"param{i}_code"]: measure(row[f"param{i}_value"], row[f"param{i}_uom_code"])
             for i in (1, 2) if row[f"param{i}_code"]}
    source, target = (geodetic[row[end]]["datum_code"] for end in ("source_crs_code", "target_crs_code"))
    longitude = given[LONGITUDE_OFFSET] - meridian_of[source] + meridian_of[target]
    ellipsoid = [new - old for old, new in zip(ellipsoid_of(source), ellipsoid_of(target))]
    return [0] * 7 + [3600 * longitude, 3600 * given.get(LATITUDE_OFFSET, 0)] + ellipsoid


def read_steps():
    """For each datum, the current shifts that lead from it to another, forwards or backwards."""
    superseded = {row[0] for row in db.execute(
        "select superseded_code from supersession where superseded_auth_name = 'EPSG' and same_source_target_crs"
        " and replacement_table_name = 'helmert_transformation'")}
    found = [("helmert_transformation", row, helmert(row)) for row in rows("helmert_transformation", "not deprecated")]
    found += [("other_transformation", row, offsets(row))
              for row in rows("other_transformation", f"not deprecated and method_code in {OFFSET_METHODS}")]
    steps = defaultdict(list)
    for table, row, parameters in found:
        ends = [geodetic.get(row[end]) for end in ("source_crs_code", "target_crs_code")]
        if all(ends) and row["code"] not in superseded:
            source, target = (end["datum_code"] for end in ends)
            accuracy = row["accuracy"]
            if accuracy is None:
                accuracy = UNSTATED_ACCURACY if table == "helmert_transformation" else 0
            steps[source].append(Shift(target, accuracy, area_of(table, row), parameters))
            steps[target].append(Shift(source, accuracy, area_of(table, row), [-value for value in parameters]))
    return steps


def shifts_to_wgs84():
    """Each datum's shortest chains of shifts to WGS 84. The parameters are so small that those of a chain add up."""
    steps = read_steps()
    done = {WGS84: [Shift(WGS84, 0, WORLD, [0] * 11)]}
    while True:
        reached = defaultdict(list)
        for datum in sorted(steps.keys() - done.keys()):
            for step in steps[datum]:
                for rest in done.get(step.target, []):
                    area = overlap(step.area, rest.area)
                    if area:
                        parameters = [a + b for a, b in zip(step.parameters, rest.parameters)]
                        reached[datum].append(Shift(WGS84, step.accuracy + rest.accuracy, area, parameters))
        if not reached:
            return done
        for datum, shifts in reached.items():
            best_by_area = {}
            for shift in sorted(shifts, key=lambda shift: shift.accuracy):
                best_by_area.setdefault(shift.area, shift)
            done[datum] = list(best_by_area.values())


def axes_and_unit(row):
    """The directions of x and y as GIS files give them, which is east before north, and the size of their unit."""
    axes = db.execute(
        "select * from axis where coordinate_system_auth_name = ? and coordinate_system_code = ?"
        " order by coordinate_system_order", (row["coordinate_system_auth_name"], row["coordinate_system_code"])).fetchall()
    directions = "".join(axis["orientation"][0] for axis in axes[:2])
    is_polar = "along" in axes[0]["orientation"]
    unit = axes[0]["uom_code"]
    return number(1 if unit == 9110 else measure(1, unit)), "en" if is_polar or directions == "ne" else directions


def projection_text(row):
    conversion = db.execute(
        "select * from conversion where auth_name = ? and code = ?", (row["conversion_auth_name"], row["conversion_code"])
    ).fetchone()
    if conversion is None or conversion["method_auth_name"] != "EPSG":
        return None
    values = [(conversion[f"param{i}_code"], conversion[f"param{i}_value"], conversion[f"param{i}_uom_code"])
              for i in range(1, 8)]
    parameters = " ".join(
        f"{PARAMETER_NAMES[code]}={number(measure(value, unit))}" for code, value, unit in values if code in PARAMETER_NAMES)
    return f"{conversion['method_code']}\t{parameters}"


def system_rows():
    for row in geodetic.values():
        if row["type"] != "geocentric":
            yield "system", row["code"], row["datum_code"], "-", *axes_and_unit(row), area_text(area_of("geodetic_crs", row))

    # ArcGIS servers name Esri's own systems, from 102000 up, as if they were EPSG's.
    projections = {}
    for row in rows("projected_crs") + db.execute(
            "select * from projected_crs where auth_name = 'ESRI' and code >= 102000 and geodetic_crs_auth_name = 'EPSG'"
            " and text_definition is null order by code").fetchall():
        text = projection_text(row)
        if text:
            datum = geodetic[row["geodetic_crs_code"]]["datum_code"]
            projection = projections.setdefault(text, len(projections))
            yield "system", row["code"], datum, projection, *axes_and_unit(row), area_text(area_of("projected_crs", row))
    yield from (("projection", index, text) for text, index in projections.items())
    yield from (("compound", row["code"], row["horiz_crs_code"]) for row in rows("compound_crs"))


def datum_rows():
    shifts = shifts_to_wgs84()
    for row in rows("geodetic_datum"):
        yield ("datum", row["code"], row["name"], *map(number, ellipsoid_of(row["code"])), number(meridian_of[row["code"]]),
               area_text(area_of("geodetic_datum", row)))
        for shift in shifts.get(row["code"], []):
            parameters = " ".join(number(round(value, 4)) for value in shift.parameters)
            yield "shift", row["code"], number(shift.accuracy, 4), area_text(shift.area), parameters


def name_rows():
    """WKT names a datum as EPSG or Esri does, or only by its geographic system."""
    def aliases(table):
        return db.execute(
            "select alt_name, code from alias_name where table_name = ? and auth_name = 'EPSG' order by code", (table,))

    named = [(row["name"], row["code"]) for row in rows("geodetic_datum", "not deprecated")]
    named += [(name, code) for name, code in aliases("geodetic_datum")]
    named += [(row["name"], row["datum_code"]) for row in rows("geodetic_crs", "not deprecated")]
    named += [(name, geodetic[code]["datum_code"]) for name, code in aliases("geodetic_crs")]
    datums = {}
    for name, datum in named:
        datums.setdefault(re.sub("[^a-z0-9+]", "", re.sub("^(d_|gcs_)| ensemble$", "", name.lower())), datum)
    return (("name", name, datum) for name, datum in sorted(datums.items()) if name)


metadata = dict(db.execute("select key, value from metadata").fetchall())
credit = (f"# Derived from the EPSG dataset {metadata['EPSG.VERSION']} (IOGP) and from Esri's names and codes, "
          f"as in PROJ {metadata['PROJ.VERSION']}. See THIRD-PARTY-NOTICES.md.")
lines = [credit, *("\t".join(map(str, row)) for part in (system_rows(), datum_rows(), name_rows()) for row in part)]
TABLE.write_bytes(gzip.compress("".join(line + "\n" for line in lines).encode(), mtime=0))
