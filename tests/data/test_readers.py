import codecs
import gzip
import zipfile

import openpyxl
import pandas as pd
import pytest

from macroround.errors import InputError
from macroround.readers import read_file
from support.projects import ROOT, command, external_data
from support.series import as_dict

WIDE = "period,GDP,Größe\n2017Q1,1234.5,0.25\n2017Q2,1240.75,\n"
EXPECTED = {"GDP": {"2017Q1": 1234.5, "2017Q2": 1240.75}, "Größe": {"2017Q1": 0.25}}
CHAPTER = (
    "CODE;COUNTRY;SUB-CHAPTER;TITLE;UNIT;2000;2001;2002;\r\n"
    "AAA.1.0.0.0.UVGD;Atlantis;01 GDP;GDP ;Mrd;1.234;NA;3   \r\n"
)


def read(tmp_path, content):
    path = tmp_path / "file.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return {code: as_dict(series) for code, series in read_file(path).items()}


@pytest.mark.parametrize(
    "content",
    [
        WIDE,
        codecs.BOM_UTF8 + WIDE.encode(),
        WIDE.encode("utf-16"),
        WIDE.encode("cp1252"),
        WIDE.replace("\n", "\r\r\n"),
        WIDE.replace("period", ""),
        WIDE.replace(",", "\t"),
        "National accounts\n\n" + WIDE.replace("\n", "\n\n"),
        "period;GDP;Größe\n2017Q1;1.234,5;0,25\n2017Q2;1.240,75;\n",
        'period,GDP,Größe\n2017-04-01,"1,240.75",NA\n2017-01-01,"1,234.5",0.25\n',
        "GDP,Größe,Quarter,Remark\n1234.5,0.25,Q1 2017,checked\n1240.75,,Q2 2017,\n",
        "Value,Series,Period\n1234.5,GDP,2017Q1\n0.25,Größe,2017Q1\n1240.75,GDP,2017Q2\n",
    ],
)
def test_one_table_saved_in_many_ways(tmp_path, content):
    assert read(tmp_path, content) == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("period,a\n2017,1\n2017,2\n", r"csv:3: 2017 is already on line 2"),
        ("period,a\n2017,1\n2018Q1,2\n2019,2\n", r"csv:3: 2018Q1 stands among annual periods"),
        ("period,a\n2017,1\n2018,about 2\n", r"csv:3: 'about 2' is not a number"),
        ("period,a,a\n2017,1,2\n", "two columns are named a"),
        ("period,a,b\n2017,1,2\n2018,1\n", r"csv:3: 2 cells, but the header has 3"),
        ("period;a\n2017;1.234\n", "decimals or for thousands"),
        ("period;a\n2017;1,5\n2018;2.5\n", "has a decimal comma, but '2.5' on line 3"),
        ("period,a\n2017-01-01,1\n", "one date does not show a frequency"),
        ("period,Доход\n2017,1\n".encode("cp1251"), "Save it as UTF-8"),
        ("", "no table is recognised"),
        (b"PK\x03\x04 broken", "the archive cannot be opened"),
    ],
)
def test_doubtful_files_are_refused(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content)


def test_ameco_zip(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("AMECO3.TXT", CHAPTER)
        archive.writestr("AMECO16.TXT", CHAPTER)
    series = read_file(tmp_path / "a.zip")["AAA.1.0.0.0.UVGD"]
    assert (as_dict(series), series.unit) == ({"2000": 1.234, "2002": 3}, "Mrd")


def test_ameco_chapters_that_contradict_each_other(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("AMECO3.TXT", CHAPTER)
        archive.writestr("AMECO16.TXT", CHAPTER.replace("NA;", "2;"))
    with pytest.raises(InputError, match=r"AMECO16.TXT:2: .* is also at .*AMECO3.TXT:2"):
        dict(read_file(tmp_path / "a.zip"))


def test_workbook_with_several_tables(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    for name in ("north", "south"):
        sheet = book.create_sheet(name)
        for row in (["year", "a"], [2008, 1.234], [2009, len(name)]):
            sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    found = {code: as_dict(s) for code, s in read_file(tmp_path / "book.xlsx").items()}
    assert found == dict.fromkeys(["north.a", "south.a"], {"2008": 1.234, "2009": 5})  # noqa: RUF024


def test_a_modified_raw_file_is_refused(tmp_path):
    (tmp_path / "SHA256SUMS").write_text("0" * 64 + "  file.csv\n")
    with pytest.raises(InputError, match="differs from its checksum"):
        read(tmp_path, WIDE)


def test_the_read_command(tmp_path):
    (tmp_path / "a.csv").write_text("year,a,=1+1\n2008,1.5,2\n")
    assert (
        command("read", tmp_path / "a.csv").stdout
        == "series,period,value\na,2008,1.5\n'=1+1,2008,2.0\n"
    )
    missing = command("read", tmp_path / "b.csv")
    assert (missing.returncode, missing.stdout) == (1, "")
    assert missing.stderr == f"error: {tmp_path / 'b.csv'}: no such file.\n"


@pytest.mark.parametrize(
    ("bundled", "published"),
    [("2018-update18", "awm19up18.csv"), ("2001-wp42", "awm_wp42.csv")],
)
def test_bundled_awm_equals_the_publishers_file(bundled, published):
    theirs = read_file(external_data() / "awm" / bundled / published)
    ours = read_file(ROOT / "data/raw/awm" / bundled / "awm.csv")
    assert list(ours) == list(theirs)
    for code, series in ours.items():
        assert as_dict(series) == pytest.approx(as_dict(theirs[code]), rel=1e-9)


def test_real_ameco_agrees_with_pandas():
    path = external_data() / "ameco/2019-spring/ameco0.zip"
    database = read_file(path)
    with zipfile.ZipFile(path) as archive:
        table = pd.read_csv(
            archive.open("AMECO6.TXT"), sep=";", index_col=False, encoding="latin-1"
        )
    for code, value in zip(table.CODE[::25], table["1995"][::25], strict=True):
        assert as_dict(database[code]).get("1995") == (
            None if pd.isna(value) else pytest.approx(value)
        )


SDMX = "unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\nEUR,NO,2017-Q2,2.5,p\nEUR,NO,2017-Q1,1.5,\n"


@pytest.mark.parametrize("pack", [str.encode, lambda text: gzip.compress(text.encode())])
def test_a_long_table_with_dimensions_is_read_plain_or_gzipped(tmp_path, pack):
    assert read(tmp_path, pack(SDMX)) == {"EUR.NO": {"2017Q1": 1.5, "2017Q2": 2.5}}


def test_values_are_never_taken_for_a_series_code(tmp_path):
    found = read(tmp_path, "OBS_VALUE,TIME_PERIOD\n1.5,2017-Q1\n2.5,2017-Q2\n")
    assert found == {"OBS_VALUE": {"2017Q1": 1.5, "2017Q2": 2.5}}


def test_a_gzip_file_that_is_cut_off_is_refused(tmp_path):
    with pytest.raises(InputError, match="the archive cannot be opened"):
        read(tmp_path, gzip.compress(SDMX.encode())[:-10])
