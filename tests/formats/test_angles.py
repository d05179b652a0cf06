"""Longitudes and latitudes with minutes and hemispheres."""

from fractions import Fraction

import pytest

import exactsweep as xs

SANTIAGO = [("-70.5", "-33.1"), ("11.25", "48.5")]


@pytest.mark.parametrize(
    "text",
    [
        "lat,NS,lon,EW\n33.1,s,70.5,w\n48.5,n,11.25,e\n",
        "lat,a,lon,b\n33.1,South,70.5,West\n48.5,North,11.25,East\n",
        "lat,N/S,lon\n33.1,S,-70.5\n48.5,N,11.25\n",
        "lat,lon,lat_hem,lon_hem\n-33.1,70.5,S,W\n48.5,11.25,N,E\n",
        "GPSLatitudeRef,GPSLatitude,GPSLongitudeRef,GPSLongitude\nS,33.1,W,70.5\nN,48.5,E,11.25\n",
        "lat,lon\n3306.000S,07030.000W\n4830.0N,01115.0E\n",
        "lat,,lon,\n330600,S,0703000,W\n483000,N,0111500,E\n",
        "lat,lon\n33 06 00 S,70 30 00 W\n48 30 N,11 15 E\n",
        "lat,lon\n-33:06:00,-70:30:00\n48:30:00,11:15:00\n",
        "lat,lon\n33-06-00S,070-30-00W\n48-30-00N,011-15-00E\n",
        "lat;lon\nS 33° 06,000;W 70° 30,000\nN 48° 30,000;E 11° 15,000\n",
        "GPSLatitude\tGPSLongitude\n33 deg 6' 0.00\" S\t70 deg 30' 0\" W\n48°30'N\t11°15'E\n",
        "LATITUDE N/S,LONGITUDE E/W\n33.1S,70.5W\n48.5N,11.25E\n",
        "33.1S,70.5W\n48.5N,11.25E\n",
        "33.1 S 70.5 W\n48.5 N 11.25 E\n",
    ],
)
def test_each_spelling_gives_signed_degrees(read, text):
    points = read(text)
    assert points == SANTIAGO and "turned into degrees" in points.notes[0]
    assert "plane coordinates" in points.notes[-1]


def test_minutes_are_exact_and_columns_can_be_numbered(read):
    points = read("name,lat,lon\na,4807.038N,01131.000W\n", columns="3,2")
    assert points == [(-11 - Fraction(31, 60), 48 + Fraction("7.038") / 60)]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("lon,lat,direction\n70.5,33.1,S\n", "column 3 changes no sign"),
        ("Lat (N),Longitude (°W)\n33.1,70.5\n", "may count to the west"),
    ],
)
def test_a_sign_in_doubt_is_kept_and_named(read, text, note):
    points = read(text)
    assert points == [("70.5", "33.1")] and note in points.notes[0]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("33.1,S,70.5,W\n33.4,,70.6,\n", "line 3: '70.6' has no hemisphere in column 4"),
        ("33.1,S,70.5,O\n", "O may be east"),
        ("133.1,S,70.5,W\n", "'133.1S' is not a latitude"),
        ("-33.1,N,70.5,W\n", "'-33.1N' is not a latitude"),
        ("3361.0,S,07030.0,W\n", "'3361.0S' is not a latitude"),
    ],
)
def test_a_sign_or_size_that_cannot_be_known_is_refused(read, rows, message):
    with pytest.raises(xs.InputError, match=message):
        read(f"lat,NS,lon,EW\n{rows}")
