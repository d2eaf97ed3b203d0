using Anzen.Data;
using Anzen.Data.Tables;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

public sealed class TableTests : IDisposable
{
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("year,speed\n1990,12.5\n1991,20\n")]
    [InlineData("\uFEFFYEAR , Speed\r\n1990, 12.5\r\n\r\n,\r\n1991, 20")]
    [InlineData("year,speed\r1990,12.5\r1991,20\r")]
    [InlineData("year;speed\n1990;12,5\n1991;20\n")]
    [InlineData("sep=;\nyear;speed\n1990;12,5\n1991;20\n")]
    [InlineData("Wind, by year\nyear\tspeed, m/s\n1990\t12,5\n1991\t20\n")]
    [InlineData("Station,Nowhere\n\nyear,speed [m/s]\n1990,\"12,5\"\n1991,20\nSource: made up\n")]
    [InlineData("# one, \"two\", three\nyear,speed\n1990,12.5\n# a gap\nyear,speed\n1991,20\nTotal,32.5\n")]
    [InlineData("ｙｅａｒ,ｓｐｅｅｄ（ｍ／ｓ）\n１９９０,１２．５\n１９９１,　２０\n")]
    [InlineData(",year,speed,,\n,,m/s,,\n,1990,12.5 m/s,,\n,1991,20,,\n")]
    [InlineData("year,speed\n,-\n1990,12.5\n1991,20\n")]
    public void Untidy_files_read_as_the_clean_one(string text)
    {
        string path = _files.Text(text);
        Assert.All([Table.Read(path), Table.Read(path, null, ["year"], ["speed"])], table =>
            Assert.Equal(
                [(1990, 12.5), (1991, 20)],
                table.Rows.Select(row => (row.Year(table.Column("year")), row.Number("speed")))
            )
        );
    }

    [Theory]
    [InlineData("utf-8", "", "第一小学校")]
    [InlineData("utf-16", "\uFEFF", "第一小学校")]
    [InlineData("utf-16", "", "第一小学校")]
    [InlineData("utf-16BE", "", "第一小学校")]
    [InlineData("shift_jis", "", "第一小学校")]
    [InlineData("shift_jis", "", "Is値")]
    [InlineData("windows-1252", "", "éléments")]
    [InlineData("windows-1252", "", "St Mary’s Größe")]
    public void The_encoding_is_found(string encoding, string mark, string name) =>
        Assert.Equal(name, Table.Read(_files.Text($"{mark}name,x\n{name},1\n", encoding)).Rows[0]["name"]);

    [Fact]
    public void Other_encodings_take_the_option() =>
        Assert.Equal(
            "校舎",
            Table.Read(_files.Text("name,x\n校舎,1\n", "euc-jp"), new() { Encoding = "euc-jp" }).Rows[0]["name"]
        );

    [Theory]
    [InlineData("a,x\nA,1.234\n", 1.234)]
    [InlineData("学校名,x\nA,\"2,996\"\n", 2996)]
    [InlineData("a,x\n0.5,\"2,996\"\n", 2996)]
    [InlineData("a;x\n0,5;2.996\n", 2996)]
    [InlineData("a;x\nA;1,234\nB;1,5\n", 1.234)]
    [InlineData("a;x\nA;1 234,5\n", 1234.5)]
    [InlineData("a,x\nA,−2.5E-30\n", -2.5e-30)]
    [InlineData("a,x\nA,5%\n", 0.05)]
    [InlineData("a,x (%)\nA,5%\n", 5)]
    [InlineData("x\n30,5\n31,5\n", 30.5)]
    public void Numbers_follow_the_evidence(string text, double expected) =>
        Assert.Equal(expected, Table.Read(_files.Text(text)).Rows[0].Number("x"));

    [Theory]
    [InlineData("a,x\nA,\"1,234\"\n", 1234)]
    [InlineData("a;x\nA;1.234\n", 1.234)]
    public void An_ambiguous_number_names_the_option(string text, double withPoint)
    {
        string path = _files.Text(text);
        Refused(() => Table.Read(path).Rows[0].Number("x"), path, "row 2", "'x'", "DecimalMark");
        Assert.Equal(withPoint, Table.Read(path, new() { DecimalMark = DecimalMark.Point }).Rows[0].Number("x"));
    }

    [Theory]
    [InlineData("a;x\nA;1.5\nB;2,5\n", "mixes", 3)]
    [InlineData("a,x\nA,1\n\nB,12abc\n", "not a number", 4)]
    [InlineData("a,x\n\"A\nA\",1\nB,1e999\n", "not a number", 4)]
    [InlineData("a,x\nA,1\nB,\n", "is needed", 3)]
    [InlineData("a,x\nA,1\nB,2,5\nC,3\n", "3 cells", 3)]
    [InlineData("a,x\nA,1\n\"B,2\nC,3\n", "quotation mark", 3)]
    [InlineData("1,2\n3,4\n", "header", 1)]
    public void A_fault_is_reported_at_its_row(string text, string cause, int line) =>
        Assert.Equal(line, Refused(() => Table.Read(_files.Text(text)).Rows.Sum(row => row.Number("x")), cause).Line);

    [Theory]
    [InlineData("2019-05-13")]
    [InlineData("2019/5/13 0:00")]
    [InlineData("2019-05-13T23:10:00+09:00")]
    [InlineData("20190513")]
    [InlineData("13.05.2019")]
    [InlineData("5/13/2019")]
    [InlineData("13-May-2019")]
    [InlineData("\"May 13, 2019\"")]
    [InlineData("２０１９年５月１３日(月)")]
    [InlineData("令和元年5月13日")]
    [InlineData("R1.5.13")]
    public void Dates_have_many_spellings(string date) =>
        Assert.Equal(new(2019, 5, 13), Table.Read(_files.Text($"date,x\n{date},1\n")).Rows[0].Date("date"));

    [Fact]
    public void Date_order_comes_from_the_column_or_the_option()
    {
        string open = _files.Text("date,x\n01/02/2024,1\n");
        Refused(() => Table.Read(open).Rows[0].Date("date"), "DateOrder", "01/02/2024");
        Assert.Equal(
            new(2024, 1, 2),
            Table.Read(open, new() { DateOrder = DateOrder.MonthFirst }).Rows[0].Date("date")
        );
        Assert.Equal(
            new(2024, 2, 1),
            Table.Read(_files.Text("date,x\n01/02/2024,1\n13/02/2024,1\n")).Rows[0].Date("date")
        );
        Refused(() => Table.Read(_files.Text("date,x\n2023-02-29,1\n")).Rows[0].Date("date"), "no such date");
    }

    [Fact]
    public void A_school_list_gives_era_years_areas_and_free_text()
    {
        var table = Table.Read(
            _files.Text(
                "一覧\n学校名,建築年,面積(㎡),Is値\n甲,S47,\"1,250\",0.50から0.60\n乙,平成8年度,800,\n丙\n※架空\n",
                "shift_jis"
            ),
            null,
            ["学校名", "school"]
        );
        Assert.Equal(["甲", "乙", "丙"], table.Rows.Select(row => row["学校名"]));
        Assert.Equal([1972, 1996], table.Rows.Take(2).Select(row => row.Year(table.Column("建築年"))));
        Assert.Equal(1250, table.Rows[0].Number(table.Column("面積"), UnitTable.Area));
        Assert.Equal(0.6, table.Rows[0].NumberIn(table.Column("is値"), table.Rows[0]["Is値"].Split("から")[1]));
        Assert.Null(table.Rows[1].OptionalNumber("Is値"));
        Assert.Contains(table.Notes, note => note.Contains("row 6 '※架空'", StringComparison.Ordinal));
    }

    [Fact]
    public void Headers_give_levels_and_the_preamble_is_kept()
    {
        var table = Table.Read(_files.Text("# time=50.0, imt=\"PGA\"\nlon,poe-0.005,0.25 (g)\n1,0.50,0\n"));
        Assert.Equal(["# time=50.0, imt=\"PGA\""], table.Preamble);
        Assert.Equal([null, 0.005, null], table.Columns.Select(column => table.HeaderNumber(column, "poe-")));
        Assert.Equal(0.25, table.HeaderNumber(table.Columns[2]));
        Assert.Equal("0.50", table.Rows[0]["poe-0.005"]);
    }

    [Fact]
    public void Units_and_columns_are_never_guessed()
    {
        var table = Table.Read(_files.Text("v (furlong/h),Speed,speed_kmh\n1,2,36\n"));
        Refused(() => table.Factor(table.Column("v"), UnitTable.Speed), "furlong/h", "km/h");
        Assert.Equal(0.05588, table.Factor(table.Column("v"), UnitTable.Speed.With((0.05588, "furlong/h"))));
        Assert.Equal(10, table.Rows[0].Number(table.Columns[2], UnitTable.Speed), 12);
        Refused(() => table.Find("speed"), "'Speed'", "'speed_kmh'");
        Assert.Null(table.Find("gust"));
    }

    [Fact]
    public void A_workbook_keeps_its_types_and_its_sheet_is_found()
    {
        string path = _files.Next("xlsx");
        object?[][] rows =
        [
            ["Title"],
            [],
            [null, "date", "x", "share"],
            [null, new DateOnly(2024, 2, 1), 1.234, 0.07m],
            [null, "2024-02-02", "2,5", "8%"],
        ];
        Xlsx.Write(
            path,
            (
                "Notes",
                [
                    ["made up"],
                ]
            ),
            ("Data", rows)
        );
        var table = Table.Read(path, null, ["date"]);
        Assert.Equal(
            [(4, 1, 1.234, 0.07), (5, 2, 2.5, 0.08)],
            table.Rows.Select(row => (row.Line, row.Date("date").Day, row.Number("x"), row.Number("share")))
        );

        Xlsx.Write(path, ("A", rows), ("B", rows[..4]));
        Refused(() => Table.Read(path, null, ["date"]), "Sheet", "'A', 'B'");
        Assert.Single(Table.Read(path, new() { Sheet = "b" }).Rows);
    }

    [Fact]
    public void What_is_no_table_is_refused()
    {
        Refused(() => Table.Read(_files.Next()), "no such file");
        Refused(() => Table.Read(_files.Text("\n,\n")), "empty");
        Refused(() => Table.Read(_files.Bytes([0x50, 0x4B, 3, 4, 9])), "workbook");
        Refused(() => Table.Read(_files.Bytes([1, 0, 0, 0, 7, 9])), "neither text");
        Refused(() => Table.Read(_files.Bytes([.. "name\n第一小学校\n"u8, 0xE9])), "UTF-8", "row 3");
    }

    [Fact]
    public void Limits_are_stated_when_passed()
    {
        string large = _files.Next();
        using (var stream = File.Create(large))
            stream.SetLength(400_000_001);
        Refused(() => Table.Read(large), "400 MB");
        Refused(() => Table.Read(_files.Text("x\n" + new string('a', 200_000))), "32,767 characters");
        Refused(() => Table.Read(_files.Text(string.Join(',', Enumerable.Repeat("a", 20_000)))), "16,384 columns");
        Refused(
            () => Table.Read(_files.Text("x" + string.Concat(Enumerable.Repeat("\n1", 6_000_000)))),
            "6,000,000 rows"
        );
    }
}
