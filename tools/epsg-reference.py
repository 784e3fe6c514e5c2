#!/usr/bin/env python3
"""Records where PROJ puts two points in every current EPSG system, for the tests to compare with.

usage: tools/epsg-reference.py

It makes the calls that cs2cs makes, in PROJ's library (Debian's libproj), since starting cs2cs for each system takes minutes.
Each row has the code, x and y as GIS files order them, the longitude and latitude on WGS 84, and the accuracy in metres that
PROJ states, or -1 where it knows no shift and applies none. The points are the middle of the system's area of use, and one nine
tenths of the way to a corner. A system that PROJ cannot convert has no row.
"""
import ctypes
import ctypes.util
import gzip
import math
import sqlite3
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TABLE = ROOT / "src/Metro.Maps/Import/Coordinates/epsg.tsv.gz"
REFERENCE = ROOT / "tests/Metro.Maps.Tests/Import/epsg-reference.tsv.gz"
DATABASE = "file:/usr/share/proj/proj.db?mode=ro"
UNSTATED_ACCURACY = 999
FORWARD, INVERSE = 1, -1


class Coordinate(ctypes.Structure):
    _fields_ = [(name, ctypes.c_double) for name in "xyzt"]


proj = ctypes.CDLL(ctypes.util.find_library("proj"))
proj.proj_create_crs_to_crs.restype = proj.proj_normalize_for_visualization.restype = ctypes.c_void_p
proj.proj_normalize_for_visualization.argtypes = [ctypes.c_void_p, ctypes.c_void_p]
proj.proj_trans.restype = Coordinate
proj.proj_trans.argtypes = [ctypes.c_void_p, ctypes.c_int, Coordinate]
proj.proj_destroy.argtypes = [ctypes.c_void_p]
proj.proj_trans_get_last_used_operation.restype = ctypes.c_void_p
proj.proj_trans_get_last_used_operation.argtypes = [ctypes.c_void_p]
proj.proj_coordoperation_get_accuracy.restype = ctypes.c_double
proj.proj_coordoperation_get_accuracy.argtypes = [ctypes.c_void_p, ctypes.c_void_p]
proj.proj_coordoperation_has_ballpark_transformation.argtypes = [ctypes.c_void_p, ctypes.c_void_p]
proj.proj_log_level(None, 0)


def last_accuracy(conversion):
    used = proj.proj_trans_get_last_used_operation(conversion)
    stated = proj.proj_coordoperation_get_accuracy(None, used)
    is_ballpark = proj.proj_coordoperation_has_ballpark_transformation(None, used)
    proj.proj_destroy(used)
    return -1 if is_ballpark else stated if stated >= 0 else UNSTATED_ACCURACY


def points(code, area):
    west, south, east, north = map(float, area.split())
    width = east - west if east >= west else east - west + 360
    as_defined = proj.proj_create_crs_to_crs(None, f"EPSG:{code}".encode(), b"EPSG:4326", None)
    conversion = as_defined and proj.proj_normalize_for_visualization(None, as_defined)
    for share in (0.5, 0.95 if int(code) % 2 else 0.05) if conversion else ():
        place = Coordinate(math.remainder(west + share * width, 360), south + share * (north - south), 0, math.inf)
        point = proj.proj_trans(conversion, INVERSE, place)
        digits = 7 if max(abs(point.x), abs(point.y)) <= 400 else 1
        point = Coordinate(round(point.x, digits), round(point.y, digits), 0, math.inf)
        place = proj.proj_trans(conversion, FORWARD, point)
        if math.isfinite(place.x):
            yield f"{code}\t{point.x}\t{point.y}\t{place.x:.6f}\t{place.y:.6f}\t{last_accuracy(conversion):g}\n"
    proj.proj_destroy(conversion)
    proj.proj_destroy(as_defined)


rows = [line.split("\t") for line in gzip.decompress(TABLE.read_bytes()).decode().splitlines()]
current = {code for code, in sqlite3.connect(DATABASE, uri=True).execute(
    "select code from crs_view where auth_name = 'EPSG' and not deprecated")}
systems = [(row[1], row[6]) for row in rows if row[0] == "system" and int(row[1]) in current]
REFERENCE.write_bytes(gzip.compress("".join(line for system in systems for line in points(*system)).encode(), mtime=0))
