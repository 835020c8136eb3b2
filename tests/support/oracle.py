"""The same computations done by PROJ."""

import numpy as np
from pyproj import Transformer

TM = "+proj=tmerc +lon_0=16.5 +k=0.9999 +x_0=500000 +ellps=GRS80"
SETS = {
    "T7": (-546.61584, -162.37548, -469.48238, 5.90497746, 2.07396936, -11.50993888, 4.43884789),
    "T7-HRG2000": (-550.5670, -164.6118, -474.1386, 5.976766, 2.099773, -11.495481, 5.447925),
    "1247": (-792.3539, -119.2278, -379.3414, 4.671472, -5.710533, -9.834324, 20.248284),
}


def gk(zone):
    return f"+proj=tmerc +lon_0={3 * zone} +k=0.9999 +x_0={zone}500000 +ellps=bessel"


def pipeline(*steps):
    return Transformer.from_pipeline("+proj=pipeline " + " ".join(f"+step {step}" for step in steps))


def helmert_steps(values, convention="coordinate_frame"):
    terms = " ".join(
        f"+{key}={value!r}" for key, value in zip(("x", "y", "z", "rx", "ry", "rz", "s"), map(float, values))
    )
    return "+proj=cart +ellps=GRS80", f"+proj=helmert {terms} +convention={convention}", "+inv +proj=cart +ellps=bessel"


def to_hdks(e, n, zone, values=SETS["T7"]):
    return pipeline(f"+inv {TM}", *helmert_steps(values), gk(zone)).transform(e, n, np.zeros(np.shape(e)))[:2]


def by_grid(y, x, zone, grid):
    return pipeline(f"+inv {gk(zone)}", f"+proj=hgridshift +grids={grid}", TM).transform(y, x)


def degrees(e, n, projection=TM):
    return Transformer.from_pipeline(projection).transform(e, n, direction="INVERSE")


def plane(lon, lat, projection=TM):
    return Transformer.from_pipeline(projection).transform(lon, lat)


def t7_to_etrs89(lon, lat):
    """PROJ's forward formula, inverted by iteration."""
    forward = pipeline(*helmert_steps(SETS["T7"]))
    new_lon, new_lat = lon, lat
    for _ in range(4):
        back_lon, back_lat, _ = forward.transform(new_lon, new_lat, np.zeros(np.shape(lon)))
        new_lon, new_lat = new_lon + lon - back_lon, new_lat + lat - back_lat
    return new_lon, new_lat
