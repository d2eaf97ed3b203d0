using System.IO.Compression;
using System.Text;
using Anzen.Data;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

/// <summary>What the table reader does for every reader: repeats, leftover columns, headers, units and gzip.</summary>
public sealed class LedgerTests : IDisposable
{
    private const string Five = "38.2\n41.5\n35.9\n44.1\n39.7\n";
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("x\n" + Five + Five, "Rows 7 to 11 repeat rows 2 to 6")]
    [InlineData("x\n" + Five + "x\n" + Five, "Rows 8 to 12 repeat rows 2 to 6")]
    [InlineData("x\n" + Five + "41.5\n35.9\n44.1\n39.7\n", "Rows 7 to 10 repeat rows 3 to 6")]
    [InlineData("x\n35.9\n35.9\n38.2\n38.2\n39.7\n39.7\n44.1\n44.1\n", "Every row")]
    [InlineData("core,x\nC1,38.2\nC2,41.5\nC2,41.5\nC3,35.9\n", "row 4 'C2, 41.5' repeats row 3")]
    [InlineData(
        "no,x\n1,38.2\n2,41.5\n3,35.9\n4,44.1\n5,38.2\n6,41.5\n7,35.9\n8,44.1\n",
        "Rows 6 to 9 repeat rows 2 to 5"
    )]
    public void Rows_pasted_twice_are_named(string text, string words) =>
        Assert.Contains(Table.Read(_files.Text(text)).Diagnostics, one =>
            one.Code == "table.repeated-rows" && one.Text.Contains(words, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("x\n38\n40\n40\n40\n42\n42\n44\n38\n45\n")]
    [InlineData("x,status\n41,1\n44,1\n47,1\n50,0\n50,0\n50,0\n50,0\n")]
    [InlineData("batch,x\nA,40\nA,40\nA,43\nB,41\nB,45\n")]
    public void Equal_measurements_are_no_repeats(string text) => Assert.Empty(Table.Read(_files.Text(text)).Warnings);

    [Theory]
    [InlineData("棟数", "1|3|1", "table.unused-count")]
    [InlineData("unit", "m2|ft2|m2", null)]
    [InlineData("面積の単位", "m2|坪|m2", "table.unused-unit")]
    [InlineData("対象", "○||○", "table.unused-flag")]
    [InlineData("status", "open|closed|open", "table.unused-flag")]
    [InlineData("備考", "|解体済|", "table.unused-remark")]
    [InlineData("area after extension", "1300|2500|900", "table.rival-column")]
    [InlineData("ocupants", "220|105|80", "table.rival-column")]
    [InlineData("pupils in 2020", "220|105|80", "table.rival-column")]
    [InlineData("storeys", "3|2|4", null)]
    [InlineData("address", "1 Hill Road|2 Low Street|the quay", null)]
    [InlineData("site area", "9000|12000|7000", null)]
    public void A_leftover_column_gets_a_caution_only_if_it_could_change_the_answer(
        string header,
        string cells,
        string? code
    )
    {
        string[] rows = ["A,1234,0.31", "B,2345,0.52", "C,890,0.44"];
        string text = string.Join('\n', rows.Zip(cells.Split('|'), (row, cell) => $"{row},{cell}"));
        string area = header == "unit" ? "area" : "area (m2)";
        var list = BuildingList.Read(_files.Text($"name,{area},Is,{header}\n{text}\n"));

        var cautions = list.Diagnostics.Where(one => one.Level == DiagnosticLevel.Caution).ToList();
        Assert.Equal(code is null ? [] : [code], cautions.Select(one => one.Code));
        Assert.All(cautions, caution => Assert.Contains(header, caution.Text, StringComparison.Ordinal));
    }

    [Fact]
    public void The_account_covers_every_row_and_column_and_travels_with_the_data()
    {
        var list = BuildingList.Read(
            _files.Text(
                "name,area (ft2),Is,storeys\nA,1234,0.31,3\n# a comment\nB,2345,,2\nC,890,0.44,4\nTotal,4469,,\n"
            )
        );
        var account = Assert.Single(list.Buildings[0].Diagnostics.OfType<FileAccount>());

        Assert.Equal((5, 2), (account.RowCount, account.RowsUsed));
        Assert.Equal([3, 4, 6], account.SetAside.SelectMany(rows => rows.Lines).Order());
        Assert.Equal(
            [("name", true, null), ("area (ft2)", true, "ft2"), ("Is", true, null), ("storeys", false, null)],
            account.Columns.Select(column => (column.Header, column.IsUsed, column.Unit))
        );
    }

    [Theory]
    [InlineData("core,strength\n,measured\nC1,38.2\nC2,41.5\n", "core|strength measured")]
    [InlineData("core,strength,\n,design,measured\nC1,24,38.2\nC2,24,41.5\n", "core|strength design|strength measured")]
    [InlineData(
        ",design,measured\ncore,strength,strength\nC1,24,38.2\nC2,24,41.5\n",
        "core|design strength|measured strength"
    )]
    [InlineData("Core,Strength\nID,fc (MPa)\nC1,38.2\nC2,41.5\n", "Core ID|Strength fc (MPa)")]
    [InlineData("Specimen,Peak\nno.,load\n1,38.2\n2,41.5\n", "Specimen no.|Peak load")]
    [InlineData(
        "Invented tests\n\n   Y1       Y2\n  Mix 1    Mix 2\n-----------------\n   31       19\n   32       16\n",
        "Y1 Mix 1|Y2 Mix 2"
    )]
    public void A_header_may_have_several_rows(string text, string headers)
    {
        var table = Table.Read(_files.Text(text));
        Assert.Equal(headers.Split('|'), table.Headers);
        Assert.Equal(2, table.Rows.Count);
    }

    [Theory]
    [InlineData("x (MPa)\n38.2\n6000 psi\n", 41.3685)]
    [InlineData("x\n38.2 MPa\n40 N/mm²\n", 40)]
    [InlineData("x\n38.2 MPa\n40 MPa\n41000 kPa\n", 41)]
    [InlineData("x\nkN\n38.2\n4 tf\n", 39.2266)]
    public void A_unit_in_a_cell_is_converted_to_the_columns(string text, double last) =>
        Assert.Equal(last, Table.Read(_files.Text(text)).Rows[^1].Number("x"), 1e-4);

    [Theory]
    [InlineData("x (MPa)\n38.2\n40 kN\n", "cannot be converted")]
    [InlineData("x\n38.2\n6000 psi\n", "others in its column have none")]
    [InlineData("x (MPa)\n38.2\n95%\n", "not a number")]
    public void A_unit_that_cannot_be_applied_is_refused(string text, string cause) =>
        Refused(() => Table.Read(_files.Text(text)).Rows[^1].Number("x"), "row 3", cause);

    [Fact]
    public void A_column_of_units_that_contradicts_the_header_is_refused() =>
        Refused(() => BuildingList.Read(_files.Text("name,area (m2),unit,Is\nA,1234,ft2,0.31\n")), "row 2", "ft2");

    [Fact]
    public void A_code_for_no_value_may_be_declared_above_the_header() =>
        Assert.Equal(
            [38.2, null],
            Table
                .Read(_files.Text("# -99 marks a missing value\nno,x\n1,38.2\n2,-99\n"))
                .Rows.Select(row => row.OptionalNumber("x"))
        );

    [Fact]
    public void Gzip_is_read_and_a_file_cut_short_is_refused()
    {
        string text = "x\n" + string.Join('\n', Enumerable.Range(1, 3000));
        byte[] whole = Packed(text);
        Assert.Equal(3000, Table.Read(_files.Bytes(whole)).Rows.Count);
        Assert.Equal(3001, Table.Read(_files.Bytes([.. whole, .. Packed("\n7")])).Rows.Count);
        Refused(() => Table.Read(_files.Bytes(whole[..^900])), "cut short");
        Assert.Equal(
            100,
            HazardFile.Read(_files.Bytes(Packed("PGV (cm/s),annual rate\n10,0.1\n100,0.001\n")))[0].IntensityAt(1000),
            1e-6
        );
    }

    private static byte[] Packed(string text)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }
}
