using Anzen.Data;
using Anzen.Probability;
using static Anzen.Tests.Data.Files;

namespace Anzen.Tests.Data;

/// <summary>Synthetic sheets, in which ¶ is a new line. A case states its results, and any caution.</summary>
public sealed class LaboratorySheetTests : IDisposable
{
    private const string Cores = "38.2 41.5 35.9 44.1";

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("core,fc (MPa),design strength (MPa)", "30,30,30,30")]
    [InlineData("core,fc (MPa),Specified strength (MPa)", "30,25,35,40")]
    [InlineData("core,f'c,fck", "30,30,35,35")]
    [InlineData("core,fc (MPa),rebound result", "33,36,31,39")]
    [InlineData("core,fc (MPa),test result no", "104,109,117,121")]
    [InlineData("core,sigma (N/mm2),contract strength", "30,30,30,30")]
    [InlineData("core,x,diameter (mm)", "99.8,100.1,100.4,99.6")]
    [InlineData("core,x,rownames", "1,2,3,4")]
    [InlineData("core,28-day strength,age", "28,29,30,27")]
    [InlineData("core,strength (MPa),load (kN)", "300,326,282,346")]
    [InlineData("core,failure load (kN),nominal capacity (kN)", "31,32,33,35")]
    [InlineData("core,strength,blow count", "12,15,9,22")]
    [InlineData("core,strength,frequency (Hz)", "5,10,5,20")]
    [InlineData("供試体,圧縮強度(N/mm2),設計基準強度(N/mm2)", "24,24,27,30")]
    [InlineData("Probe,Druckfestigkeit,Sollfestigkeit", "30,30,37,37")]
    [InlineData("näyte,lujuus,suunnittelulujuus", "30,30,30,30")]
    public void The_measured_column_is_found_on_either_side_of_another(string header, string others)
    {
        string[] rows =
        [
            header,
            .. Cores.Split(' ').Zip(others.Split(','), (own, other) => $"C{own[..2]},{own},{other}"),
        ];
        var swapped = rows.Select(row => row.Split(',')).Select(cells => $"{cells[0]},{cells[2]},{cells[1]}");

        Reads(string.Join('¶', rows), Cores);
        Reads(string.Join('¶', swapped), Cores);
    }

    [Theory]
    [InlineData("strength,corrected strength¶38.2,37.1¶41.5,40.2¶35.9,35.0¶44.1,43.3", "'corrected strength'")]
    [InlineData("capacity (kN),Pu (kN)¶38.2,31¶41.5,47¶35.9,44¶44.1,39", "'Pu (kN)'")]
    [InlineData("yield strength,failure load¶38.2,310¶41.5,470¶35.9,440¶44.1,390", "'failure load'")]
    [InlineData("a,b¶38.2,3.5¶41.5,4.5¶35.9,3.5¶44.1,2.5", "'b'")]
    [InlineData("design strength¶38.2¶41.5¶35.9¶44.1", "'design strength'")]
    [InlineData("strength 7d,strength 28d¶38.2,48¶41.5,52¶35.9,47¶44.1,55", "'strength 28d'")]
    public void A_doubtful_choice_names_its_rival(string sheet, string caution) => Reads(sheet, Cores, caution);

    [Theory]
    [InlineData("strength (kN),count¶38,1¶40,2¶44,0¶46,3", "38 40 40 46 46 46", null)]
    [InlineData("No. of specimens,load¶1,38¶2,40¶3,46", "38 40 40 46 46 46", null)]
    [InlineData("x,n¶38,1¶40,3¶46,2", "38 40 40 40 46 46", null)]
    [InlineData("強度,度数¶38～40,1¶40～42,2¶42以上,1", "38..40 40..42 40..42 >42", null)]
    [InlineData("class,frequency¶<38,1¶38-40,2¶40-42,1", "<38 38..40 38..40 40..42", null)]
    [InlineData("from,to,Anzahl¶,38,1¶38,40,2¶40,,1", "<38 38..40 38..40 >40", null)]
    [InlineData("lujuus,lukumäärä¶38,1¶40,2¶42,2¶46,1", "38 40 40 42 42 46", "'lukumäärä'")]
    [InlineData("strength,number¶42.5,2¶38,1¶45,2", "38 42.5 42.5 45 45", "'number'")]
    [InlineData("n,strength¶1,38¶2,40¶3,46", "38 40 46", null)]
    [InlineData("strength,share (%)¶38,5¶40,20¶42,50¶44,25", "38 40 42 44", "'share (%)'")]
    [InlineData("strength,number of beams¶42.5,15¶38,1¶45,30", "38 42.5 45", "'number of beams'")]
    public void A_count_repeats_its_row(string sheet, string results, string? caution) =>
        Reads(sheet, results, caution);

    [Theory]
    [InlineData("<15", "<15")]
    [InlineData("≤ 15", "<15")]
    [InlineData("＜１５", "<15")]
    [InlineData("15以下", "<15")]
    [InlineData("15未満", "<15")]
    [InlineData("～15", "<15")]
    [InlineData("less than 15", "<15")]
    [InlineData("<15 MPa", "<15")]
    [InlineData(">=28", ">28")]
    [InlineData("28+", ">28")]
    [InlineData("28以上", ">28")]
    [InlineData("20-22", "20..22")]
    [InlineData("20 – 22.5 MPa", "20..22.5")]
    [InlineData("20〜22", "20..22")]
    [InlineData("20 to 22", "20..22")]
    [InlineData("20以上22未満", "20..22")]
    [InlineData("\"(20,22]\"", "20..22")]
    public void A_cell_can_state_bounds_in_any_row(string cell, string result)
    {
        Reads($"strength (MPa)¶{cell}¶21¶24¶19¶26", $"{result} 21 24 19 26");
        Reads($"core,strength (MPa)¶A,21¶B,24¶C,19¶D,26¶E,{cell}", $"{result} 21 24 19 26");
        Reads($"strength (MPa),remark¶21¶24¶19¶26¶{cell}", $"{result} 21 24 19 26");
    }

    [Theory]
    [InlineData("core strength¶1 <15.5¶2 21¶3 24¶4 19¶5 26")]
    [InlineData("Probe;Festigkeit¶1;<15,5¶2;21¶3;24¶4;19¶5;26")]
    public void A_bound_is_a_value_to_the_table_reader(string sheet) => Reads(sheet, "<15.5 21 24 19 26");

    [Theory]
    [InlineData("status", "1", "0", false)]
    [InlineData("status", "0", "1", false)]
    [InlineData("status", "2", "1", false)]
    [InlineData("status", "F", "S", false)]
    [InlineData("type", "F", "S", false)]
    [InlineData("result", "Failed", "Suspended", false)]
    [InlineData("outcome", "failure", "run-out", false)]
    [InlineData("remark", "", "did not fail", false)]
    [InlineData("state", "failed", "censored", false)]
    [InlineData("failed", "yes", "no", false)]
    [InlineData("event", "TRUE", "FALSE", false)]
    [InlineData("event", "T", "F", false)]
    [InlineData("Runout?", "", "x", false)]
    [InlineData("sign", "", ">", false)]
    [InlineData("結果", "破壊", "未破壊", false)]
    [InlineData("破壊", "○", "×", false)]
    [InlineData("tila", "murtui", "kesti", true)]
    [InlineData("k", "1", "0", true)]
    public void Survivors_are_known_by_their_marks(string header, string broke, string bore, bool isGuess)
    {
        string sheet = $"load,{header}¶41,{broke}¶50,{bore}¶47,{broke}¶50,{bore}¶44,{broke}¶50,{bore}¶50,{bore}";

        Reads(sheet, "41 44 47 >50 >50 >50 >50", isGuess ? $"{header}={bore}" : null);
    }

    [Theory]
    [InlineData("sign,value¶<,15¶,21¶,24¶,19", "<15 21 24 19", null)]
    [InlineData("value,left censored¶15,1¶21,0¶24,0¶19,0", "<15 21 24 19", null)]
    [InlineData("value,status¶15,0¶21,1¶15,0¶24,1¶19,1", "<15 <15 21 24 19", "left-censored")]
    [InlineData("value,censored¶15,yes¶21,no¶24,no¶19,no", "<15 21 24 19", "left-censored")]
    [InlineData("E,T¶0,1¶1,1¶1,3¶0,5¶1,9", "<1 1 3 <5 9", "left-censored")]
    [InlineData("hours,status¶45,1¶46,0¶115,1¶156,0¶160,1¶203,0", "45 115 160 >46 >156 >203", "status=0")]
    [InlineData("load,runout¶41,1¶44,1¶50,0¶52,0", ">41 >44 50 52", "runout=1")]
    [InlineData("load,status¶41,F¶44,damp¶47,F¶50,S", "41 44 47 >50", "'damp'")]
    [InlineData("load,status,count¶41,1,1¶44,1,2¶50,0,3", "41 44 44 >50 >50 >50", null)]
    [InlineData("load,side¶41,left¶44,right¶47,left¶50,right", "41 44 47 50", null)]
    [InlineData("load,broken¶41,○¶44,○¶50,未破壊", "41 44 >50", null)]
    public void The_values_check_the_side_of_the_censoring(string sheet, string results, string? caution) =>
        Reads(sheet, results, caution);

    [Theory]
    [InlineData("lower (kN),upper (kN)¶38,40¶41,41¶,36¶45,", "38..40 41 <36 >45", null)]
    [InlineData("下限,上限¶38,40¶42,44", "38..40 42..44", null)]
    [InlineData("strength,lower limit,upper limit¶38,30,50¶41,30,50¶36,30,50", "38 41 36", null)]
    [InlineData("set,specimen 1,specimen 2,mean¶A,38,42,40¶B,43,,43¶C,37,41,39", "38 42 43 37 41", null)]
    [InlineData("ロット,供試体1,供試体2,供試体3¶A,38,42,41¶B,43,39,37", "38 42 41 43 39 37", null)]
    [InlineData("x1,x2,x3¶38,42,41¶43,39,37", "38 42 41 43 39 37", "'x3'")]
    [InlineData("d1,d2,d3,strength¶99,101,100,38¶100,102,99,43", "38 43", null)]
    [InlineData("strength¶38¶-99¶41¶36", "38 41 36", "row 3")]
    [InlineData("lower,upper¶38,40¶39,42¶41,44¶,40", "38..40 39..42 41..44 <40", null)]
    [InlineData("strength,unit¶38,MPa¶41000,kPa¶36,MPa", "38 41 36", null)]
    [InlineData("core,strength¶1,38¶2,41,hit rebar¶3,36", "38 41 36", "hit rebar")]
    public void Results_may_stand_in_several_columns(string sheet, string results, string? caution) =>
        Reads(sheet, results, caution);

    [Theory]
    [InlineData("Characteristic value,33.1", Cores, "Characteristic value")]
    [InlineData("Required,30", Cores, "Required")]
    [InlineData("5% fractile,33.1", Cores, "fractile")]
    [InlineData("設計基準強度,30", Cores, "設計基準強度")]
    [InlineData("Vaatimus,34", Cores + " 34", "Vaatimus")]
    [InlineData("C5,34,hit rebar", Cores + " 34", "hit rebar")]
    [InlineData("C5,34,鉄筋あり", Cores + " 34", "鉄筋あり")]
    [InlineData("D4a,34", Cores + " 34", null)]
    public void A_row_unlike_the_others_is_named(string row, string results, string? caution) =>
        Reads($"core,strength,info¶C1,38.2¶C2,41.5¶{row}¶C3,35.9¶C4,44.1", results, caution);

    [Theory]
    [InlineData("strength,count¶38,0.25¶40,0.75", "row 2", "whole number")]
    [InlineData("strength,count¶38,2¶40,900000", "900,002", "rename")]
    [InlineData("strength¶38¶42-40", "row 3", "lower bound first")]
    [InlineData("strength¶38¶~40¶41", "row 3", "<15")]
    [InlineData("lower,upper¶38,40¶44,42", "row 3", "'lower'")]
    [InlineData("load,status¶38,0¶40,1¶42,2¶45,1", "'status'", "survivors")]
    [InlineData("load,n,failed¶38,10,2¶40,10,5¶42,10,9", "'failed'", "survivors")]
    [InlineData("core¶1¶2¶3¶4", "'core'", "Set column")]
    public void What_cannot_be_read_is_refused_with_its_cure(string sheet, string place, string cure) =>
        Refused(() => TestFile.Read(Written(sheet)), place, cure);

    [Theory]
    [InlineData("stress (MPa),N,runout¶200,15200,0¶200,18800,0¶160,90000,1", "15200 18800 >90000", "'N'")]
    [InlineData("core,fc¶C1,38.2¶C2,41.5¶C3,35.9¶C4,44.1¶Mean,39.9¶m-2s,32.7", Cores + " 32.7", "m-2s")]
    [InlineData("core,fc,core,fc¶1,38.2,3,35.9¶2,41.5,4,44.1", "38.2 41.5", "column 4")]
    [InlineData("core,fc,,mean,39.9¶1,38.2,,sd,3.6¶2,41.5¶3,35.9¶4,44.1", Cores, null)]
    public void What_stands_around_the_results_is_told_from_them(string sheet, string results, string? caution) =>
        Reads(sheet, results, caution);

    [Fact]
    public void The_account_holds_every_row_and_column_and_reaches_the_fit()
    {
        string path = Written(
            "core,floor,fc (MPa),fck,end¶1,1,38,30,a¶2,1,41,30,a¶3,2,29,30,a¶4,1,36,30,a¶5,1,45,30,b"
        );

        var file = TestFile.Read(path, column: "3", only: "floor=1", survivors: "end=b");
        var account = Assert.Single(file.Results.Fit(Family.Normal).Diagnostics.OfType<FileAccount>());

        Assert.Equal((4, 5), (account.RowsUsed, account.RowCount));
        Assert.Equal(["floor", "fc (MPa)", "end"], account.Columns.Where(one => one.IsUsed).Select(one => one.Header));
        Refused(() => TestFile.Read(path, survivors: "end=c"), "end=c", "'b'");
    }

    [Fact]
    public void A_distribution_from_a_sample_does_not_drop_a_censored_result()
    {
        string sample = Path.GetFileName(Written("strength¶<15¶21¶24¶19"));

        Refused(() => VariableList.Read(Written($"name,distribution,file¶R,sample,{sample}")), "censored");
    }

    /// <summary>The results in a fixed order, each written as 38, &gt;45, &lt;15 or 40..42.</summary>
    internal static IEnumerable<string> Listed(TestResults results) =>
        results.All.Select(result => $"{result}".Replace(" to ", "..", StringComparison.Ordinal)).Order();

    private string Written(string sheet) => _files.Text(sheet.Replace('¶', '\n'));

    private void Reads(string sheet, string results, string? caution = null)
    {
        var file = TestFile.Read(Written(sheet));

        Assert.Equal(results.Split(' ').Order(), Listed(file.Results));
        if (caution is null)
            Assert.Empty(file.Warnings);
        else
            Assert.Contains(file.Warnings, warning => warning.Contains(caution, StringComparison.Ordinal));
    }
}
