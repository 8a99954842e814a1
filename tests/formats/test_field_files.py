"""Files as surveys, GIS tools and spreadsheets write them: read right, or told by their cause."""

import io
import json

import openpyxl
import pytest

from tests.formats.support import arcs_of, load, noted, refusal

ROWS = "a,0,1,2\nb,3,0,4\nc,5,6,0\n"
PAIRS = "from,to,cost\na,b,1\nb,c,2\nc,a,3\nb,a,{0}\nc,b,{0}\na,c,{0}\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (",To,,\nFrom,a,b,c\n" + ROWS, "2 rows of titles; keep only line 2"),
        (",w,w,w\ntarget,a,b,c\nsource,,,\n" + ROWS, "3 rows of titles; keep only line 2"),
        (",a,b,c\n,mW,mW,mW\n" + ROWS, "2 rows of titles; keep only line 1"),
        ("a,b,c,id\n0,1,2,a\n3,0,4,b\n5,6,0,c\n", "labels on the right"),
        ("c,b,a,\n2,1,0,a\n4,0,3,b\n0,6,5,c\n", "labels on the right"),
        (",a,b,c,sure\n" + ROWS.replace("\n", ",1\n"), "only one side has 'sure'"),
        (",a,b,c,d\nA,0,1,2,3\nb,1,0,2,3\nc,1,2,0,3\nd,1,2,3,0\n", "no column has its label"),
        (",a,b,c\n,dBm,dBm,dBm\n" + ROWS, "and give --decibels"),
        ("0,1,2,a\n3,0,4,b\n5,6,0,c\n", "labels on the right"),
        (",id,a,b,c\n0,a,0,1,2\n1,b,3,0,4\n2,c,5,6,0\n", "two columns of labels"),
        (",a,b,c\na,0,1,2\nb,3,0,x\nc,5,6,0\n", "line 3: the weight 'x' is not a number"),
    ],
)
@pytest.mark.parametrize("format", [None, "matrix"])
def test_a_matrix_is_refused_for_where_its_labels_stand(content, cause, format):
    assert cause in refusal(content, format=format)


def test_a_row_of_totals_below_a_bare_label_is_no_crash():
    assert "'Total' holds totals" in refusal(",a,b\na,0,1\nb\nTotal,2,1\n", format="matrix")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("from,to,cost_12,cost_21\na,b,1,2\n", "and the other reverse_cost"),
        ("SUID,name,selected,weight\n7,a (pp) b,false,1\n", "both ends into one cell"),
        ("| u | v | w |\n|:--|:--|--:|\n| a | b | 1 |\n", "Markdown"),
        ('{"u": 1, "v": 2, "w": 3}\n{"u": 2, "v": 1, "w": 3}\n', "JSON Lines"),
        ('<?xml version="1.0"?>\n<graph xmlns="http://www.cs.rpi.edu/XGMML"/>', "XGMML"),
    ],
)
def test_a_refusal_names_its_cause(content, cause):
    assert cause in refusal(content)


@pytest.mark.parametrize(
    ("content", "options", "doubt"),
    [
        ("tx,rx,rssi\na,b,-70\nb,a,-60\n", {"weight": "rssi", "decibels": True}, "better link"),
        ("tx,rx,rx_power_mw\na,b,1\nb,a,2\n", {}, "better link"),
        ("tx,rx,tx_power,pathloss\na,b,14,80\nb,a,14,90\n", {}, "'pathloss', took 'tx_power'"),
        ("u,v,up_cost,down_cost\na,b,1,2\nb,a,3,4\n", {"weight": "up_cost"}, "reverse_cost"),
        ("u,v,cost,status\na,b,1,up\nb,a,2,up\nb,a,1,down\n", {}, "every link is used"),
        ("u,v,w\nOslo,Rom,1\nRom,Oslo,1\nRom,oslo,2\noslo,Rom,2\n", {}, "spell them alike"),
        (PAIRS.format(0), {}, "--no-arc 0"),
        (PAIRS.format(9999), {}, "--no-arc 9999"),
        ("Rows are receivers\n,a,b,c\n" + ROWS, {}, "--tail columns"),
        ("X,Y,Z,id\n13.40,52.52,0,a\n13.41,52.53,0,b\n", {}, "if they are degrees"),
        ("X,Y,id\n-0.1276,51.5072,a\n139.6917,35.6895,b\n", {}, "if they are degrees"),
        ("RSSI\n,a,b,c\n" + ROWS, {}, "signal strength"),
        ("id,lat_rad,lon_rad\na,0.9,0.2\nb,0.8,0.2\n", {}, "radians"),
        ("id,lat,NS,lon\na,1.5,N,2\nb,1.5,S,2\n", {}, "negative degrees"),
        ("id,zone,easting,northing\na,32,700000,0\nb,33,300000,0\n", {}, "map projection"),
    ],
)
def test_what_could_change_the_answer_is_noted(content, options, doubt):
    assert noted(load(content, **options), doubt)


def test_small_numbers_under_an_unknown_crs_may_be_degrees():
    places = {"type": "MultiPoint", "coordinates": [[151.2, -33.9], [151.3, -33.8]]}
    assert noted(load(json.dumps(places | {"crs": "EPSG::7844"})), "if it is in degrees")


@pytest.mark.parametrize(
    ("change", "doubt"),
    [
        (lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True), "hidden"),
        (lambda sheet: setattr(sheet, "title", "power dBm"), "--decibels"),
        (lambda sheet: setattr(sheet["C2"], "number_format", '0 "dBm"'), "--decibels"),
    ],
)
def test_what_a_workbook_says_outside_its_cells_is_noted(change, doubt):
    book = openpyxl.Workbook()
    for row in (["from", "to", "cost"], ["a", "b", 1], ["b", "a", 2]):
        book.active.append(row)
    book.save(plain := io.BytesIO())
    change(book.active)
    book.save(changed := io.BytesIO())
    assert not load(plain.getvalue()).notes
    assert noted(load(changed.getvalue()), doubt)


@pytest.mark.parametrize(
    "content",
    [
        "# columns: receiver sender power\nb a 1\na b 2\n",
        "# target source cost [mW]\nb a 1\na b 2\n",
        "  source target  weight\n0      a      b       1\n1      b      a       2\n",
    ],
)
def test_titles_are_found_in_a_comment_and_beside_an_index(content):
    assert arcs_of(load(content)) == {("a", "b"): "1", ("b", "a"): "2"}
