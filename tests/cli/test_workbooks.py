"""Workbooks and maps give their stored values, the right sheets, and never a call's position."""

import csv
import datetime
import json
import os
import re
import zipfile
import zlib

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

HEADER = ["incident", "received", "available", "kind", "lat", "lon"]
START = datetime.datetime(2024, 3, 1, 0, 7, 11)
CALLS = [
    [
        f"C{i}",
        START + datetime.timedelta(seconds=7_001 * i),
        START + datetime.timedelta(seconds=7_001 * i + 2_400),
        ["Fall", "Stürz 🚑"][i % 2],
        round(47.600137 + i % 23 * 0.001709, 6),
        round(-122.300291 - i % 19 * 0.001303, 6),
    ]
    for i in range(120)
]
STATIONS = [["station", "lat", "lon"], ["North", 47.63, -122.31], ["South", 47.6, -122.32]]


def write_csv(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return path


def write_xlsx(path, sheets, number_format=None, **settings):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, value in settings.items():
        setattr(book, name, value)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell in (cell for row in sheet for cell in row if number_format and cell.is_date):
            cell.number_format = number_format
    book.save(path)
    return path


def write_xls(path, rows, number_format, from_1904):
    book = xlwt.Workbook()
    book.dates_1904 = from_1904
    notes, sheet = book.add_sheet("Notes"), book.add_sheet("Calls")
    for line in range(40):  # Enough text to run over several records.
        notes.write(line, 0, f"{line} " + ["Remark ", "Замечание "][line % 2] * 70)
    dated = xlwt.easyxf(num_format_str=number_format)
    for line, row in enumerate(rows):
        for column, value in enumerate(row):
            sheet.write(line, column, value, *[dated] * isinstance(value, datetime.datetime))
    book.save(str(path))
    return path


@pytest.fixture(scope="module")
def plan(run, tmp_path_factory):
    """plan(calls, stations, *flags) is the folder of outputs. Only calls whose text was read rightly are used."""
    listed = write_csv(tmp_path_factory.mktemp("list") / "stations.csv", STATIONS)

    def plan(calls, stations=listed, *flags, code=0):
        out = tmp_path_factory.mktemp("plan")
        rules = ["--bls-when", "kind=Fall", "--als-when", "kind=Stürz 🚑", "--bls", 1, "--als", 1]
        done = run("plan", "--calls", calls, "--stations", stations, *rules, "--out", out, *flags, code=code)
        return done.stderr if code else out

    return plan


def replayed(out):
    return json.loads((out / "summary.json").read_text())["calls"]["used"], (out / "replay.csv").read_text()


def sites(out):
    return [(site["id"], site.get("capacity")) for site in json.loads((out / "instance.json").read_text())["sites"]]


@pytest.fixture(scope="module")
def clean_log(tmp_path_factory):
    return write_csv(tmp_path_factory.mktemp("clean") / "calls.csv", [HEADER, *CALLS])


@pytest.fixture(scope="module")
def clean(plan, clean_log):
    result = replayed(plan(clean_log))
    assert result[0] == len(CALLS)
    return result


@pytest.mark.parametrize(
    ("number_format", "settings"),
    [
        ("m/d/yy h:mm", {}),
        ("yyyy-mm-dd", {}),
        ("[$-409]h:mm\\ AM/PM;@", {"epoch": CALENDAR_MAC_1904}),
        (None, {"iso_dates": True}),
    ],
)
def test_xlsx_gives_values_whatever_their_format(plan, clean, tmp_path, number_format, settings):
    book = write_xlsx(tmp_path / "calls.xlsx", {"Calls": [HEADER, *CALLS]}, number_format, **settings)
    assert replayed(plan(book)) == clean


@pytest.mark.parametrize(("number_format", "from_1904"), [("M/D/YY h:mm", False), ("yyyy-mm-dd", True)])
def test_xls_gives_values_whatever_their_format(plan, clean, tmp_path, number_format, from_1904):
    assert replayed(plan(write_xls(tmp_path / "calls.xls", [HEADER, *CALLS], number_format, from_1904))) == clean


def test_ods_gives_times_of_day_and_repeated_cells(plan, clean, tmp_path):
    def cell(kind, value):
        remark = "<office:annotation><text:p>Checked</text:p></office:annotation>"
        if kind == "string":
            text = value.replace(" ", "<text:s/>")
            return f'<table:table-cell office:value-type="string">{remark}<text:p>{text}</text:p></table:table-cell>'
        name = "value" if kind == "float" else f"{kind}-value"
        stored = f'office:value-type="{kind}" office:{name}="{value}"'
        return f"<table:table-cell {stored}><text:p>###</text:p></table:table-cell>"

    gap = '<table:table-cell table:number-columns-repeated="3"/>'
    rows = [gap + "".join(cell("string", name) for name in ["date", "time", *HEADER[2:]])]
    for _, received, available, kind, lat, lon in CALLS:
        times = cell("date", received.date()) + cell("time", f"{received:PT%HH%MM%SS}")
        rest = cell("date", available.isoformat()) + cell("string", kind) + cell("float", lat) + cell("float", lon)
        rows.append(gap + times + rest)
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    edge = f'<table:table-row table:number-rows-repeated="1048000">{gap}</table:table-row>'
    with zipfile.ZipFile(tmp_path / "calls.ods", "w") as archive:
        table = f'<table:table table:name="Calls">{body}{edge}</table:table>'
        archive.writestr("content.xml", f"<office:document-content>{table}</office:document-content>")
    assert replayed(plan(tmp_path / "calls.ods")) == clean


def test_one_workbook_serves_as_calls_and_stations_and_leaks_no_position(plan, clean, tmp_path):
    hospitals = [["name", "lat", "lon"], ["Mercy", 47.61, -122.33]]
    months = {"Early": [HEADER, *CALLS[:117]], "Late": [HEADER, *CALLS[117:]]}
    book = write_xlsx(tmp_path / "all.xlsx", {"Hospitals": hospitals, **months, "Sheet4": STATIONS, "Empty": []})
    out = plan(book, book)
    assert replayed(out) == clean
    assert sites(out) == [("North", None), ("South", None)]
    written = "".join(file.read_text() for file in out.iterdir())
    assert not [call for call in CALLS if str(call[4]) in written or str(call[5]) in written]

    assert "is a log of calls" in plan(book, book, "--station-sheet", "Early", code=2)
    assert "is a log of calls" in plan(book, book, "--points", book, "--point-sheet", "Early", code=2)


def test_sheets_that_repeat_calls_need_a_choice(plan, tmp_path):
    book = write_xlsx(tmp_path / "calls.xlsx", {"Raw": [HEADER, *CALLS], "Tidied": [HEADER, *CALLS[5:]]})
    assert "many of the same calls. Choose one with --sheet" in plan(book, code=2)


@pytest.mark.parametrize("name", ["map.kml", "map.kmz"])
def test_kml_folders_are_one_list_with_their_attributes(plan, clean_log, tmp_path, name):
    def folder(title, key, lat):
        data = f'<Data name="station_id"><value>{key}</value></Data><Data name="capacity"><value>2</value></Data>'
        point = f"<Point><coordinates>\n -122.31, {lat},0 </coordinates></Point>"
        return f"<Folder><name>{title}</name><Placemark><ExtendedData>{data}</ExtendedData>{point}</Placemark></Folder>"

    folders = folder("Career", "S1", 47.6) + folder("Volunteer", "S2", 47.63) + folder("Hospitals", "H1", 47.61)
    text = f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{folders}</Document></kml>'
    if name.endswith("kmz"):
        with zipfile.ZipFile(tmp_path / name, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("doc.kml", text)
    else:
        (tmp_path / name).write_text(text, encoding="utf-16")
    assert sites(plan(clean_log, tmp_path / name)) == [("S1", 2), ("S2", 2)]


def test_kml_attributes_may_be_a_table_in_the_description(plan, clean_log, tmp_path):
    table = '<table><tr><td>Mill</td></tr><tr><td><table><TR bgcolor="#D4E4F3"><td>STN_ID</td>\n<td>A&amp;E</td></tr>'
    table += "<tr><td>CAPACITY</td><td><b>2</b></td></tr></table></td></tr></table>"
    point = "<Point><coordinates>-122.31,47.6</coordinates></Point>"
    placemark = f"<Placemark><name>Mill</name><description><![CDATA[{table}]]></description>{point}</Placemark>"
    (tmp_path / "map.kml").write_text(f"<kml>{placemark}</kml>")
    assert sites(plan(clean_log, tmp_path / "map.kml")) == [("A&E", 2)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('<?xml version="1.0"?><!DOCTYPE kml [<!ENTITY a "aaaa">]><kml>&a;</kml>', "declares XML entities"),
        ("<kml>" + "<Folder>" * 300, "nested too deeply"),
        ("<kml><Document><Placemark>", "line 1 of its XML"),
        (
            '<office:document><table><table-row number-rows-repeated="9"><table-cell number-columns-repeated="900000"'
            f' value="{"9" * 2000}"/></table-row></table></office:document>',
            "more than the limit",
        ),
        ("ARROW1\0\0", "is a Feather file"),
    ],
    ids=["entities", "depth", "cut short", "repeats", "feather"],
)
def test_what_cannot_be_read_says_why(run, tmp_path, content, message):
    (tmp_path / "file").write_text(content)
    assert message in run("inspect", tmp_path / "file", code=2).stderr


def deflate64_zip(path, members):
    """Deflate64 reads a plain Deflate stream alike, unless that has a match of the greatest length."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    path.write_bytes(re.sub(rb"(?s)(PK\x03\x04.{4}|PK\x01\x02.{6})\x08", b"\\1\x09", path.read_bytes()))
    return path


def test_zip_files_in_deflate64_as_windows_writes_them(run, plan, clean, clean_log, tmp_path):
    packed = deflate64_zip(
        tmp_path / "calls.zip", {"export/": b"", "export/a.txt": b"Notes", "export/März.csv": clean_log.read_bytes()}
    )
    assert replayed(plan(packed)) == clean
    without = {**os.environ, "AMBUPLAN_UNARR_LIBRARY": "absent.so"}
    assert "apt-get install libunarr1" in run("inspect", packed, env=without, code=2).stderr
    checksum = zlib.crc32(clean_log.read_bytes()).to_bytes(4, "little")
    packed.write_bytes(packed.read_bytes().replace(checksum, b"0000"))
    assert "calls.zip is damaged" in run("inspect", packed, code=2).stderr


def test_a_damaged_xls_is_refused(run, tmp_path):
    book = write_xls(tmp_path / "calls.xls", [HEADER, *CALLS], "yyyy-mm-dd", False)
    book.write_bytes(book.read_bytes()[:20_000])
    assert "calls.xls is a workbook that is damaged" in run("inspect", book, code=2).stderr


def test_gdal_and_proj_are_needed_only_by_files_that_use_them(program, execute, run, clean_log, tmp_path):
    linked = execute("ldd", program).stdout
    assert "libgdal" not in linked
    assert "libproj" not in linked

    absent = str(tmp_path / "absent.so")
    without = {**os.environ, "AMBUPLAN_GDAL_LIBRARY": absent, "AMBUPLAN_PROJ_LIBRARY": absent}
    book = write_xlsx(tmp_path / "calls.xlsx", {"Calls": [HEADER, *CALLS]})
    assert "120 calls used" in run("inspect", book, env=without).stdout
    execute("ogr2ogr", tmp_path / "calls.gpkg", clean_log)
    assert "needs GDAL, which is not installed" in run("inspect", tmp_path / "calls.gpkg", env=without, code=2).stderr
    assert "PROJ, which is not installed" in run("inspect", clean_log, "--crs", "27700", env=without).stdout
